// Filings of a schedule (cronograma) for an obligation: Art. 10 and 20 to 22.
import { inSpanish, LICENSE_STATUSES } from '../../../language/vocabulary';
import { MAX_NOTE_LENGTH, type Problems } from '../../../platform/problems';
import { findReferenced } from '../../../platform/records/find';
import type { ReadContext, Transaction } from '../../../platform/runtime';
import { checkSinceGrant } from '../../../register/licenses/license-lifecycle';
import { License, LICENSE, LicenseKind, LicenseStatus, statusOn } from '../../../register/licenses/license.entity';
import { type CalendarDate, dateInBolivia } from '../../../regulation/calendar';
import { DueFrom, DUTIES, ObligationKind } from '../../../regulation/obligations';
import type { PlannedMilestone } from '../../obligations/obligation.entity';
import { adoptSchedule, changeObligation, findObligation } from '../../obligations/obligation.service';
import { type Filing, type Objection, Registration, RegistrationKind } from '../registration.entity';
import type { MilestoneInput, ScheduleInput } from '../registration.inputs';
import { movedDateObjections } from './moved-dates';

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

/** An obligation that is already met, or whose licence is revoked or voided, takes no more filings. */
export async function checkOpen(
  ctx: ReadContext,
  licenseId: number,
  kind: ObligationKind,
  problems: Problems,
): Promise<void> {
  const status = statusOn(await ctx.manager.findOneByOrFail(License, { id: licenseId }), ctx.today);
  if (status === LicenseStatus.REVOKED || status === LicenseStatus.VOIDED) {
    const text = {
      es: `la licencia está ${inSpanish(LICENSE_STATUSES, status)}`,
      en: `the licence is ${status.toLowerCase()}`,
    };
    problems.add(text, { code: 'RULE_VIOLATION' });
  }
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
  filedOn: CalendarDate,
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
  const endsOn = planned.at(-1)!.dueOn;
  if (!limit || endsOn <= limit) return;
  // Once the term is missed, a catch-up schedule says when it will be met.
  const isMissed = limit < ctx.today;
  if (isMissed && endsOn >= filedOn) return;
  const { article } = DUTIES[kind];
  const text = isMissed
    ? {
        es: `el plazo del Art. ${article} venció el ${limit}; un cronograma de regularización debe terminar el ${filedOn} o después`,
        en: `the limit of Art. ${article} passed on ${limit}; a catch-up schedule must end on ${filedOn} or later`,
      }
    : {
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
    await checkWithinTerm(ctx, license.id, input.kind, milestones, ctx.today, problems.at('milestones'));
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
  { licenseId, obligationKind, milestones, receivedAt }: Filing & Partial<Registration>,
  problems: Problems,
): Promise<void> {
  await checkOpen(ctx, licenseId, obligationKind!, problems);
  const filedOn = receivedAt ? dateInBolivia(receivedAt) : ctx.today;
  await checkWithinTerm(ctx, licenseId, obligationKind!, milestones!, filedOn, problems.at('milestones'));
}

export async function scheduleObjections(tx: Transaction, registration: Registration): Promise<Objection[]> {
  const { licenseId, obligationKind, milestones, receivedAt } = registration;
  const obligation = (await findObligation(tx, licenseId, obligationKind!))!;
  const endsOn = milestones!.at(-1)!.dueOn;
  const { article, dueFrom } = DUTIES[obligation.kind];
  if (dueFrom === DueFrom.SCHEDULE) return movedDateObjections(obligation, endsOn);
  const [{ lastDayOn }, receivedOn] = [obligation, dateInBolivia(receivedAt!)];
  if (!lastDayOn || receivedOn <= lastDayOn || endsOn > lastDayOn) return [];
  const text = {
    es: `El cronograma se presentó el ${receivedOn}, con fechas pasadas, y el plazo había vencido el ${lastDayOn}.`,
    en: `The schedule was submitted on ${receivedOn} with past dates, and the term had ended on ${lastDayOn}.`,
  };
  return [{ text, article }];
}

export async function applySchedule(
  tx: Transaction,
  { licenseId, obligationKind, milestones }: Registration,
): Promise<Partial<Registration>> {
  let obligation = (await findObligation(tx, licenseId, obligationKind!))!;
  if (DUTIES[obligation.kind].dueFrom === DueFrom.SCHEDULE)
    obligation = await changeObligation(tx, obligation, { unextendedDueOn: milestones!.at(-1)!.dueOn });
  await adoptSchedule(tx, obligation, milestones!);
  return {};
}
