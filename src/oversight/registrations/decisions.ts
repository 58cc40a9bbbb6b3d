// The steps that answer a filing or end it.
import type { Actor } from '../../platform/actor';
import { MAX_NOTE_LENGTH, Problems } from '../../platform/problems';
import { parseId } from '../../platform/records/find';
import type { Runtime, Transaction } from '../../platform/runtime';
import { FILING_KINDS, recheckFiling } from './filings/filing-kinds';
import { once } from './idempotency';
import type { Registration } from './registration.entity';
import type { ApprovalArgs, StepArgs } from './registration.inputs';
import { getForStep, takeStep } from './registration.service';
import { catchUpStudy, withCurrentStudy } from './study/registration-study.runner';

function checkNote(argument: string, given: string | null | undefined, isRequired: boolean): string | null {
  const problems = new Problems([argument]);
  const note = isRequired ? problems.text(given, MAX_NOTE_LENGTH) : problems.optionalText(given, MAX_NOTE_LENGTH);
  problems.throwIfAny();
  return note;
}

/** The study stays as it last was, and is no longer kept current. */
function ending({ now, actor }: Transaction, decisionReason: string | null): Partial<Registration> {
  return { decidedAt: now, decidedBy: actor.name, decisionReason, studyStatus: null, studyFailure: null };
}

export async function observeRegistration(tx: Transaction, args: StepArgs, given: string): Promise<Registration> {
  const registration = await getForStep(tx, 'observe', args);
  const observations = checkNote('observations', given, true);
  return takeStep(tx, 'observe', registration, { observations }, observations);
}

export async function endRegistration(
  tx: Transaction,
  step: 'reject' | 'withdraw',
  args: StepArgs,
  given?: string | null,
): Promise<Registration> {
  const registration = await getForStep(tx, step, args);
  const reason = checkNote('reason', given, step === 'reject');
  return takeStep(tx, step, registration, ending(tx, reason), reason);
}

function requireSeenStudy({ studyId }: Registration, { expectedStudyId }: ApprovalArgs): void {
  if (expectedStudyId === null || expectedStudyId === undefined || parseId(expectedStudyId) === studyId) return;
  const text = {
    es: 'el estudio cambió desde que lo leyó; vuelva a leerlo',
    en: 'the study has changed since you read it; read it again',
  };
  new Problems(['expectedStudyId']).fail(text, { code: 'CONFLICT' });
}

export async function approveWithin(tx: Transaction, runtime: Runtime, args: ApprovalArgs): Promise<Registration> {
  const submitted = await getForStep(tx, 'approve', args);
  const justification = checkNote('justification', args.justification, false);
  await recheckFiling(tx, submitted);
  const registration = await withCurrentStudy(tx, runtime, submitted);
  requireSeenStudy(registration, args);

  const kind = FILING_KINDS[registration.kind];
  const problems = new Problems(['justification']);
  for (const { text, article } of justification ? [] : await kind.objections(tx, registration, runtime)) {
    const needed = {
      es: `es obligatoria para aprobar pese a esto: ${text.es}`,
      en: `is required to approve despite this: ${text.en}`,
    };
    problems.add(needed, { code: 'RULE_VIOLATION', article: article ?? undefined });
  }
  problems.throwIfAny();
  const applied = await kind.apply(tx, registration, `Solicitud ${registration.filingNumber}`, runtime);
  // Applying has marked pending studies as outdated, this one among them, so the row is read again.
  const latest = await getForStep(tx, 'approve', args);
  return takeStep(tx, 'approve', latest, { ...applied, ...ending(tx, justification) }, justification);
}

export async function approveRegistration(runtime: Runtime, actor: Actor, args: ApprovalArgs): Promise<Registration> {
  // Done first where it can be, so that other writes need not wait for the computation.
  await catchUpStudy(runtime, parseId(args.id));
  return runtime.write(actor, (tx) => once(tx, 'approve', args, () => approveWithin(tx, runtime, args)));
}
