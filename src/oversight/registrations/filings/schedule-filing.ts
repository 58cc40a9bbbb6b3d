// Filings of a schedule (cronograma) for an obligation: Art. 10 and 20 to 22.
import { In } from 'typeorm';
import { MAX_NOTE_LENGTH, type Problems } from '../../../platform/problems';
import { findReferenced } from '../../../platform/records/find';
import type { ReadContext, Transaction } from '../../../platform/runtime';
import { checkSinceGrant } from '../../../register/licenses/license-lifecycle';
import { License, LICENSE, LicenseKind } from '../../../register/licenses/license.entity';
import { DueFrom, DUTIES, ObligationKind } from '../../../regulation/obligations';
import type { PlannedMilestone } from '../../obligations/obligation.entity';
import { adoptSchedule, findObligation, setObligation } from '../../obligations/obligation.service';
import { type Filing, Registration, RegistrationKind, RegistrationVersion } from '../registration.entity';
import type { MilestoneInput, ScheduleInput } from '../registration.inputs';
import { PENDING_STATUSES, RegistrationStatus } from '../transitions';

const MAX_MILESTONES = 100;

function checkMilestone(
  given: MilestoneInput,
  previous: MilestoneInput | undefined,
  isCoverage: boolean,
  problems: Problems,
): PlannedMilestone {
  const dueOn = problems.at('dueOn').date(given.dueOn);
  if (previous && problems.at('dueOn').isSound && dueOn < previous.dueOn) {
    problems
      .at('dueOn')
      .add({ es: 'no puede ser anterior al hito precedente', en: 'cannot be before the previous milestone' });
  }
  const target = problems.at('targetPercent');
  const targetPercent = target.optionalNumber(given.targetPercent, {
    min: previous?.targetPercent ?? 0,
    max: 100,
    unit: '%',
  });
  if (isCoverage) target.required(targetPercent);
  else if (targetPercent !== null) target.add({ es: 'solo corresponde a la cobertura', en: 'goes only with coverage' });
  return {
    dueOn,
    description: problems.at('description').text(given.description, MAX_NOTE_LENGTH / 10),
    targetPercent,
  };
}

function checkMilestones({ kind, milestones }: ScheduleInput, problems: Problems): PlannedMilestone[] {
  if (milestones.length === 0) problems.add({ es: 'necesita al menos un hito', en: 'needs at least one milestone' });
  if (!problems.hasAtMost(milestones, MAX_MILESTONES)) return [];
  const isCoverage = DUTIES[kind].isMeasuredByCoverage === true;
  const planned = milestones.map((given, index) =>
    checkMilestone(given, milestones[index - 1], isCoverage, problems.at(index)),
  );
  if (isCoverage && problems.isSound && planned.at(-1)!.targetPercent !== 100) {
    const text = {
      es: 'el cronograma debe terminar cubriendo el 100 %',
      en: 'the schedule must end with 100 % covered',
    };
    problems.at(planned.length - 1, 'targetPercent').add(text, { code: 'RULE_VIOLATION', article: 10 });
  }
  return planned;
}

/** An obligation that is already met, or whose licence is revoked, takes no more filings. */
export async function checkOpen(
  ctx: ReadContext,
  licenseId: number,
  kind: ObligationKind,
  problems: Problems,
): Promise<void> {
  const { revokedOn } = await ctx.manager.findOneByOrFail(License, { id: licenseId });
  if (revokedOn)
    problems.add({ es: 'la licencia está revocada', en: 'the licence is revoked' }, { code: 'RULE_VIOLATION' });
  if ((await findObligation(ctx, licenseId, kind))?.fulfilledOn) {
    problems.add(
      { es: 'la obligación ya está cumplida', en: 'the obligation is already fulfilled' },
      { code: 'CONFLICT' },
    );
  }
}

async function checkWithinTerm(
  ctx: ReadContext,
  licenseId: number,
  kind: ObligationKind,
  planned: PlannedMilestone[],
  problems: Problems,
): Promise<void> {
  checkSinceGrant(
    await ctx.manager.findOneByOrFail(License, { id: licenseId }),
    planned[0].dueOn,
    problems.at(0, 'dueOn'),
  );
  // An optional obligation has no limit but the schedule's own.
  const limit =
    DUTIES[kind].dueFrom === DueFrom.SCHEDULE ? null : (await findObligation(ctx, licenseId, kind))?.lastDayOn;
  if (!limit || planned.at(-1)!.dueOn <= limit) return;
  const { article } = DUTIES[kind];
  const text = {
    es: `el cronograma termina después del plazo del Art. ${article}; la última fecha permitida es ${limit}`,
    en: `the schedule ends after the limit of Art. ${article}; the last date allowed is ${limit}`,
  };
  problems.at(planned.length - 1, 'dueOn').add(text, { code: 'RULE_VIOLATION', article });
}

export async function prepareSchedule(
  ctx: ReadContext,
  input: ScheduleInput,
  problems: Problems,
): Promise<Partial<Filing>> {
  const license = await findReferenced(ctx, LICENSE, input.licenseId, problems.at('licenseId'));
  const milestones = checkMilestones(input, problems.at('milestones'));
  if (!license) return {};
  if (license.kind !== LicenseKind.DIGITAL_BROADCASTING) {
    const text = {
      es: 'solo la radiodifusión digital tiene estas obligaciones',
      en: 'only digital broadcasting has these obligations',
    };
    problems.at('licenseId').add(text, { code: 'RULE_VIOLATION' });
  }
  await checkOpen(ctx, license.id, input.kind, problems);
  if (problems.at('milestones').isSound)
    await checkWithinTerm(ctx, license.id, input.kind, milestones, problems.at('milestones'));
  return {
    kind: RegistrationKind.SCHEDULE,
    licenseId: license.id,
    licenseeId: license.licenseeId,
    obligationKind: input.kind,
    milestones,
  };
}

export async function recheckSchedule(
  ctx: ReadContext,
  { licenseId, obligationKind, milestones }: Filing,
  problems: Problems,
): Promise<void> {
  await checkOpen(ctx, licenseId, obligationKind!, problems);
  await checkWithinTerm(ctx, licenseId, obligationKind!, milestones!, problems.at('milestones'));
}

export async function applySchedule(
  tx: Transaction,
  { licenseId, obligationKind, milestones }: Registration,
  reason: string,
): Promise<Partial<Registration>> {
  await adoptSchedule(tx, (await findObligation(tx, licenseId, obligationKind!))!, milestones!, reason);
  return {};
}

/** The schedule that was approved last, or failing that the one submitted last that awaits a decision. */
async function findStandingSchedule(
  { manager }: ReadContext,
  licenseId: number,
  obligationKind: ObligationKind,
): Promise<PlannedMilestone[] | null> {
  const where = { licenseId, obligationKind, kind: RegistrationKind.SCHEDULE };
  const approved = await manager.findOne(Registration, {
    where: { ...where, status: RegistrationStatus.APPROVED },
    order: { decidedAt: 'DESC', id: 'DESC' },
  });
  if (approved) return approved.milestones;
  const pending = await manager.findBy(Registration, { ...where, status: In(PENDING_STATUSES) });
  const version = await manager.findOne(RegistrationVersion, {
    where: { registrationId: In(pending.map(({ id }) => id)) },
    order: { id: 'DESC' },
  });
  return version?.milestones ?? null;
}

/** Filing a schedule is how an operator opts in to an optional obligation, and its last date is the deadline. */
export async function followSchedules(tx: Transaction, { licenseId, obligationKind }: Registration): Promise<void> {
  const license = await tx.manager.findOneByOrFail(License, { id: licenseId });
  const standing = await findStandingSchedule(tx, licenseId, obligationKind!);
  const optedIn = standing ? { originalDueOn: standing.at(-1)!.dueOn, cancelledOn: null } : { cancelledOn: tx.today };
  await setObligation(tx, license, obligationKind!, {
    isScheduleFiled: standing !== null,
    ...(DUTIES[obligationKind!].dueFrom === DueFrom.SCHEDULE && optedIn),
  });
}
