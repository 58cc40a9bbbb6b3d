// A station's status and its two dates. Only a step that is taken now is dated today: any other date stays unknown.
import { inSpanish, STATION_STATUSES } from '../../language/vocabulary';
import type { Problems } from '../../platform/problems';
import type { CalendarDate } from '../../regulation/calendar';
import { isStanding, type StationFacts, StationStatus } from './station-facts';
import type { StationChanges } from './station.inputs';

const { AUTHORIZED, OPERATING, CEASED, VOIDED } = StationStatus;

export type Life = Pick<StationFacts, 'status' | 'operationsStartedOn' | 'isStartUnknown' | 'ceasedOn'>;
type Start = Pick<Life, 'operationsStartedOn' | 'isStartUnknown'>;
type Given = Pick<StationChanges, 'status' | 'operationsStartedOn' | 'ceasedOn'>;

const NEVER_ON_AIR: Start = { operationsStartedOn: null, isStartUnknown: false };
const UNKNOWN_START: Start = { operationsStartedOn: null, isStartUnknown: true };

const wasOnAir = ({ operationsStartedOn, isStartUnknown }: Start): boolean =>
  operationsStartedOn !== null || isStartUnknown;

function refuseWith(status: StationStatus, problems: Problems): void {
  problems.add({
    es: `no corresponde a una estación ${inSpanish(STATION_STATUSES, status)}`,
    en: `does not go with the status ${status}`,
  });
}

function checkStart(
  given: Given['operationsStartedOn'],
  status: StationStatus,
  before: Life | null,
  today: CalendarDate,
  problems: Problems,
): Start {
  const isStated = given !== null && given !== undefined;
  if (status === AUTHORIZED) {
    // Going back to it corrects the record, and drops the start.
    if (isStated) refuseWith(status, problems);
    return NEVER_ON_AIR;
  }
  if (isStated) return { operationsStartedOn: problems.pastDate(given, today), isStartUnknown: false };
  if (!before) return UNKNOWN_START;
  if (wasOnAir(before)) {
    const { operationsStartedOn, isStartUnknown } = before;
    return given === null ? UNKNOWN_START : { operationsStartedOn, isStartUnknown };
  }
  if (status === CEASED) return NEVER_ON_AIR;
  return before.status === AUTHORIZED ? { operationsStartedOn: today, isStartUnknown: false } : UNKNOWN_START;
}

function checkCessation(
  given: Given,
  status: StationStatus,
  before: Life | null,
  today: CalendarDate,
  problems: Problems,
): CalendarDate | null {
  if (given.ceasedOn !== null && given.ceasedOn !== undefined) {
    const date = problems.date(given.ceasedOn);
    if (!problems.isSound) return null;
    const isPlanned = before !== null && isStanding(before) && before.ceasedOn !== null;
    const keepsPlan = isPlanned && (!given.status || date === before.ceasedOn);
    if (date <= today && status !== CEASED && !keepsPlan) refuseWith(status, problems);
    return date;
  }
  if (status === CEASED && before?.status !== CEASED) return today;
  if (!before) return null;
  // Null calls a cessation off or leaves its day unknown, and going back to an earlier status drops it.
  return given.ceasedOn === null || (before.status === CEASED && status !== CEASED) ? null : before.ceasedOn;
}

/** With a cessation dated ahead it is still authorized or on air, and from that day it has ceased. */
export function lifeOn<T extends Life>(life: T, day: CalendarDate): T {
  if (life.ceasedOn === null || life.status === VOIDED) return life;
  return { ...life, status: life.ceasedOn <= day ? CEASED : wasOnAir(life) ? OPERATING : AUTHORIZED };
}

/** `before` is null for a new station. */
export function checkLife(given: Given, before: Life | null, today: CalendarDate, problems: Problems): Life {
  if (before && given.status === null) problems.at('status').required(given.status);
  const status = given.status ?? before?.status ?? AUTHORIZED;
  if (given.status === VOIDED) {
    problems.at('status').add({
      es: 'una estación se anula con voidStation, y su motivo',
      en: 'a station is voided with voidStation, and its reason',
    });
  }
  const start = checkStart(given.operationsStartedOn, status, before, today, problems.at('operationsStartedOn'));
  const ceasedOn = checkCessation(given, status, before, today, problems.at('ceasedOn'));
  if (ceasedOn && start.operationsStartedOn && ceasedOn < start.operationsStartedOn) {
    // A day that was only assumed gives way to one that is stated.
    if (start.isStartUnknown) return lifeOn({ status, ...UNKNOWN_START, ceasedOn }, today);
    problems.at('ceasedOn').add({
      es: `no puede ser anterior al inicio de operaciones, ${start.operationsStartedOn}`,
      en: `cannot be before the start of operations, ${start.operationsStartedOn}`,
    });
  }
  return lifeOn({ status, ...start, ceasedOn }, today);
}
