// What differs between the kinds of filing. The procedure is the same for all.
import { MAX_NOTE_LENGTH, Problems } from '../../../platform/problems';
import type { ReadContext, Transaction } from '../../../platform/runtime';
import { checkAttachments } from '../../../register/documents/document.service';
import {
  EMPTY_CONTENT,
  type Filing,
  type Objection,
  type Registration,
  type RegistrationKind,
} from '../registration.entity';
import type { RegistrationInput } from '../registration.inputs';
import { stationObjections } from '../study/registration-study';
import { applyFulfillment, fulfillmentObjections, prepareFulfillment, recheckFulfillment } from './fulfillment-filing';
import { movedStartObjections } from './moved-dates';
import { applyMultiplex, multiplexObjections, prepareMultiplex, recheckMultiplex } from './multiplex-filing';
import { applyReplacement, prepareReplacement } from './replacement-filing';
import { applySchedule, prepareSchedule, recheckSchedule, scheduleObjections } from './schedule-filing';
import {
  applyStationFiling,
  prepareCessation,
  prepareChange,
  prepareNewStation,
  recheckStationFiling,
  withWhatIsOnFile,
} from './station-filing';

interface FilingKind {
  /** What must still hold, some time after it was typed, for it to be submitted or approved. */
  recheck(ctx: ReadContext, filing: Filing, problems: Problems): Promise<void>;
  /** What an approval needs a justification for. */
  objections(tx: Transaction, registration: Registration): Promise<Objection[]>;
  /** Changes the registry, and returns what the registration keeps of that. */
  apply(tx: Transaction, registration: Registration, reason: string): Promise<Partial<Registration>>;
}

const STATION_FILING: FilingKind = {
  recheck: recheckStationFiling,
  objections: async (tx, registration) => [
    ...(await stationObjections(tx, registration)),
    ...(await movedStartObjections(tx, registration)),
  ],
  apply: applyStationFiling,
};

export const FILING_KINDS: Record<RegistrationKind, FilingKind> = {
  NEW_STATION: STATION_FILING,
  STATION_CHANGE: STATION_FILING,
  STATION_CESSATION: STATION_FILING,
  STATION_REPLACEMENT: { ...STATION_FILING, apply: applyReplacement },
  SCHEDULE: { recheck: recheckSchedule, objections: scheduleObjections, apply: applySchedule },
  FULFILLMENT: { recheck: recheckFulfillment, objections: fulfillmentObjections, apply: applyFulfillment },
  MULTIPLEX: { recheck: recheckMultiplex, objections: multiplexObjections, apply: applyMultiplex },
};

/** Checks an input, and turns it into what is stored. */
export async function prepareFiling(ctx: ReadContext, input: RegistrationInput): Promise<Filing> {
  const problems = new Problems(['input']);
  const preparers = {
    station: (at: Problems) => prepareNewStation(ctx, input.station!, at),
    change: (at: Problems) => prepareChange(ctx, input.change!, at),
    cessation: (at: Problems) => prepareCessation(ctx, input.cessation!, at),
    replacement: (at: Problems) => prepareReplacement(ctx, input.replacement!, at),
    schedule: (at: Problems) => prepareSchedule(ctx, input.schedule!, at),
    fulfillment: (at: Problems) => prepareFulfillment(ctx, input.fulfillment!, at),
    multiplex: (at: Problems) => prepareMultiplex(ctx, input.multiplex!, at),
  };
  const field = problems.exactlyOne(input, Object.keys(preparers) as (keyof typeof preparers)[]);
  const prepared: Partial<Filing> = field ? await preparers[field](problems.at(field)) : {};
  const remarks = problems.at('remarks').optionalText(input.remarks, MAX_NOTE_LENGTH);
  const documentIds = await checkAttachments(
    ctx,
    input.documentIds ?? [],
    prepared.licenseeId,
    problems.at('documentIds'),
  );
  if (field === 'fulfillment' && !input.documentIds?.length) {
    problems
      .at('documentIds')
      .add({ es: 'necesita al menos un documento de respaldo', en: 'needs at least one document as evidence' });
  }
  problems.throwIfAny();
  prepared.proposedStation &&= await withWhatIsOnFile(ctx, prepared, documentIds);
  return {
    ...EMPTY_CONTENT,
    stationId: null,
    replacedStationId: null,
    obligationKind: null,
    milestoneId: null,
    ...prepared,
    remarks,
    documentIds,
  } as Filing;
}

export async function recheckFiling(ctx: ReadContext, filing: Filing): Promise<void> {
  const problems = new Problems(['id']);
  await FILING_KINDS[filing.kind].recheck(ctx, filing, problems);
  problems.throwIfAny();
}
