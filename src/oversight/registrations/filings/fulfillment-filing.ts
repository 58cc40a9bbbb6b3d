// Reports that an obligation, or one milestone of it, was met. Approving one confirms it.
import { decimal } from '../../../language/text';
import type { Problems } from '../../../platform/problems';
import { findReferenced } from '../../../platform/records/find';
import { changeRecord } from '../../../platform/records/save';
import type { ReadContext, Transaction } from '../../../platform/runtime';
import { checkSinceGrant } from '../../../register/licenses/license-lifecycle';
import { License } from '../../../register/licenses/license.entity';
import { Milestone, MILESTONE, OBLIGATION } from '../../obligations/obligation.entity';
import { changeObligation, findObligation } from '../../obligations/obligation.service';
import { type Filing, type Objection, type Registration, RegistrationKind } from '../registration.entity';
import type { FulfillmentInput } from '../registration.inputs';
import { checkOpen } from './schedule-filing';

type Report = Pick<Filing, 'licenseId' | 'obligationKind' | 'milestoneId' | 'fulfilledOn'>;

async function findMilestone({ manager }: ReadContext, { milestoneId }: Report): Promise<Milestone | null> {
  return milestoneId === null ? null : manager.findOneByOrFail(Milestone, { id: milestoneId });
}

export async function recheckFulfillment(ctx: ReadContext, report: Report, problems: Problems): Promise<void> {
  await checkOpen(ctx, report.licenseId, report.obligationKind!, problems);
  const term =
    (await findMilestone(ctx, report)) ?? (await findObligation(ctx, report.licenseId, report.obligationKind!))!;
  // What was met while its licence ran can still be reported after it has expired.
  if (problems.isSound && (term.fulfilledOn || term.droppedOn)) {
    problems.add(
      { es: 'ya se cumplió o quedó sin efecto', en: 'it is already fulfilled or cancelled' },
      { code: 'CONFLICT' },
    );
  }
}

export async function prepareFulfillment(
  ctx: ReadContext,
  input: FulfillmentInput,
  problems: Problems,
): Promise<Partial<Filing>> {
  const obligation = await findReferenced(ctx, OBLIGATION, input.obligationId, problems.at('obligationId'));
  const milestone = input.milestoneId
    ? await findReferenced(ctx, MILESTONE, input.milestoneId, problems.at('milestoneId'))
    : null;
  const fulfilledOn = problems.at('fulfilledOn').pastDate(input.fulfilledOn, ctx.today);
  if (!obligation) return {};
  if (milestone && milestone.obligationId !== obligation.id) {
    problems.at('milestoneId').add({ es: 'es de otra obligación', en: "is another obligation's" });
  }
  const { licenseId, licenseeId, kind: obligationKind } = obligation;
  checkSinceGrant(
    await ctx.manager.findOneByOrFail(License, { id: licenseId }),
    fulfilledOn,
    problems.at('fulfilledOn'),
  );
  const report = { licenseId, obligationKind, milestoneId: milestone?.id ?? null, fulfilledOn };
  await recheckFulfillment(ctx, report, problems);
  return { ...report, kind: RegistrationKind.FULFILLMENT, licenseeId };
}

export async function fulfillmentObjections(tx: Transaction, registration: Registration): Promise<Objection[]> {
  if (!registration.confirmedCoverage) return [];
  const targetPercent = (await findMilestone(tx, registration))?.targetPercent ?? 100;
  const { coveredPercent } = registration.confirmedCoverage;
  const [found, wanted] = [decimal(coveredPercent, 2), decimal(targetPercent, 2)];
  const text = {
    es: `Las estaciones en operación cubren el ${found.es} % del área de servicio, y no el ${wanted.es} %.`,
    en: `The operating stations cover ${found.en} % of the service area, and not ${wanted.en} %.`,
  };
  return coveredPercent < targetPercent ? [{ text, article: 10 }] : [];
}

export async function applyFulfillment(tx: Transaction, registration: Registration): Promise<Partial<Registration>> {
  const { licenseId, obligationKind, fulfilledOn, confirmedCoverage } = registration;
  const milestone = await findMilestone(tx, registration);
  if (milestone) await changeRecord(tx, MILESTONE, milestone, { fulfilledOn });
  else
    await changeObligation(tx, (await findObligation(tx, licenseId, obligationKind!))!, {
      fulfilledOn,
      confirmedCoveragePercent: confirmedCoverage?.coveredPercent ?? null,
    });
  return { confirmedCoverage };
}
