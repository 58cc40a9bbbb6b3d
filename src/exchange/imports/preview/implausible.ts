// What is probably a mistake in a station or a licence. Only values that the import sets or changes are judged.
import type { Text } from '../../../language/text';
import { LICENSE_STATUSES } from '../../../language/vocabulary';
import { pathBetween } from '../../../radio/geo/geodesy';
import type { Bounds } from '../../../radio/geo/location';
import { type License, LicenseKind, LicenseStatus, statusOn } from '../../../register/licenses/license.entity';
import { Country, type StationFacts, StationRole } from '../../../register/stations/station-facts';
import { addDays, type CalendarDate } from '../../../regulation/calendar';
import type { FieldName } from '../records/fields';
import { PLAUSIBLE, plausibleElevationM } from './thresholds';
import { amountText, powerText } from './value-text';

export type Doubt = [field: FieldName, es: string, en: string];

/** What a station is judged against. */
export interface Licensing {
  grantedOn: CalendarDate;
  areaName: string;
  areaBounds: Bounds;
}

const clamp = (value: number, min: number, max: number): number => Math.min(Math.max(value, min), max);
const yearOf = (day: CalendarDate): number => Number(day.slice(0, 4));

function* powerDoubts(before: StationFacts | null, after: StationFacts): Generator<Doubt> {
  const { erpDbk, transmitter, role } = after;
  const field = transmitter ? 'transmitterPower' : 'erp';
  const isForeign = after.country !== Country.BO;
  if (erpDbk !== before?.erpDbk || role !== before.role) {
    const watts = Number((1000 * 10 ** (erpDbk / 10)).toPrecision(6));
    const erp = (): Text => powerText(erpDbk);
    if (before && Math.abs(erpDbk - before.erpDbk) >= PLAUSIBLE.maxPowerChangeDb) {
      const old = powerText(before.erpDbk);
      yield [
        field,
        `La PER pasa de ${old.es} a ${erp().es}. Revise la unidad.`,
        `The ERP goes from ${old.en} to ${erp().en}. Check the unit.`,
      ];
    } else if (role === StationRole.MAIN && watts < (isForeign ? PLAUSIBLE.minForeignErpW : PLAUSIBLE.minMainErpW)) {
      const [es, en] = isForeign ? ['de televisión', 'television'] : ['principal', 'main'];
      yield [
        field,
        `Una PER de ${erp().es} es muy poca para una estación ${es}. Revise la unidad.`,
        `An ERP of ${erp().en} is very little for a ${en} station. Check the unit.`,
      ];
    } else if (watts > 1000 * (isForeign ? PLAUSIBLE.maxForeignErpKw : PLAUSIBLE.maxErpKw))
      yield [
        field,
        `Una PER de ${erp().es} es muy alta. Revise la unidad.`,
        `An ERP of ${erp().en} is very high. Check the unit.`,
      ];
  }
  if (!transmitter) return;
  const { antennaGainDbd, lossesDb } = transmitter;
  if (antennaGainDbd > PLAUSIBLE.maxGainDbd && antennaGainDbd !== before?.transmitter?.antennaGainDbd) {
    const gain = amountText(antennaGainDbd, 'dBd');
    yield [
      'antennaGain',
      `Una ganancia de ${gain.es} es muy alta. ¿Está en veces?`,
      `A gain of ${gain.en} is very high. Is it a ratio?`,
    ];
  }
  if (lossesDb > PLAUSIBLE.maxLossesDb && lossesDb !== before?.transmitter?.lossesDb) {
    const losses = amountText(lossesDb, 'dB');
    yield [
      'losses',
      `Unas pérdidas de ${losses.es} son muy altas. ¿Son un porcentaje?`,
      `Losses of ${losses.en} are very high. Are they a per cent?`,
    ];
  }
}

function* siteDoubts(before: StationFacts | null, after: StationFacts, licensing?: Licensing): Generator<Doubt> {
  const { location, antennaHeightM, declaredElevationM } = after;
  const { latitude, longitude } = location;
  const isForeign = after.country !== Country.BO;
  if (
    antennaHeightM > (isForeign ? PLAUSIBLE.maxForeignMastM : PLAUSIBLE.maxMastM) &&
    antennaHeightM !== before?.antennaHeightM
  ) {
    const height = amountText(antennaHeightM, 'm');
    yield [
      'antennaHeightM',
      `Una torre de ${height.es} es muy alta. ¿Es la cota del sitio?`,
      `A mast of ${height.en} is very tall. Is it the site's elevation?`,
    ];
  }
  const isPlaced = latitude !== before?.location.latitude || longitude !== before.location.longitude;
  if (declaredElevationM !== null && (isPlaced || declaredElevationM !== before?.declaredElevationM)) {
    const [min, max] = plausibleElevationM(latitude, longitude);
    if (
      isForeign ? declaredElevationM > PLAUSIBLE.maxElevationM : declaredElevationM < min || declaredElevationM > max
    ) {
      const height = amountText(declaredElevationM, 'm');
      yield [
        'declaredElevationM',
        `Una cota de ${height.es} no es de esperar en ese lugar.`,
        `An elevation of ${height.en} is not to be expected at that place.`,
      ];
    }
  }
  if (!isPlaced) return;
  const movedKm = before ? pathBetween(before.location, location).distanceKm : 0;
  if (movedKm > PLAUSIBLE.maxMoveKm) {
    const moved = amountText(movedKm, 'km', 0);
    yield ['location', `El sitio se desplaza ${moved.es}.`, `The site moves ${moved.en}.`];
  }
  if (!licensing) return;
  const {
    areaName,
    areaBounds: { south, north, west, east },
  } = licensing;
  const nearest = { latitude: clamp(latitude, south, north), longitude: clamp(longitude, west, east) };
  const awayKm = Math.floor(pathBetween(location, nearest).distanceKm);
  if (awayKm >= PLAUSIBLE.maxFromAreaKm)
    yield [
      'location',
      `El sitio queda a ${awayKm} km o más de su área de servicio, «${areaName}».`,
      `The site lies ${awayKm} km or more from its service area, "${areaName}".`,
    ];
}

export function* stationDoubts(
  before: StationFacts | null,
  after: StationFacts,
  licensing?: Licensing,
): Generator<Doubt> {
  yield* powerDoubts(before, after);
  yield* siteDoubts(before, after, licensing);
  const start = after.operationsStartedOn;
  if (licensing && start && start < licensing.grantedOn && start !== before?.operationsStartedOn) {
    yield [
      'operationsStartedOn',
      `El inicio de operaciones, ${start}, es anterior al otorgamiento de la licencia, ${licensing.grantedOn}.`,
      `The start of operations, ${start}, is before the licence's grant, ${licensing.grantedOn}.`,
    ];
  }
}

function* grantDoubts({ grantedOn, kind }: License, today: CalendarDate): Generator<Doubt> {
  const [es, en] = [`El otorgamiento, ${grantedOn},`, `The grant, ${grantedOn},`];
  if (grantedOn > addDays(today, PLAUSIBLE.maxGrantAheadDays))
    yield ['grantedOn', `${es} es de dentro de más de un año.`, `${en} is more than a year ahead.`];
  else if (yearOf(grantedOn) < PLAUSIBLE.firstGrantYear)
    yield ['grantedOn', `${es} es anterior a la televisión en Bolivia.`, `${en} is before Bolivia had television.`];
  else if (kind === LicenseKind.DIGITAL_BROADCASTING && yearOf(grantedOn) < PLAUSIBLE.firstDigitalGrantYear)
    yield [
      'grantedOn',
      `${es} es anterior a la televisión digital en Bolivia.`,
      `${en} is before Bolivia had digital television.`,
    ];
}

const CAUSES: Partial<Record<LicenseStatus, 'expiresOn' | 'revokedOn' | 'suspendedOn' | 'grantedOn'>> = {
  EXPIRED: 'expiresOn',
  REVOKED: 'revokedOn',
  SUSPENDED: 'suspendedOn',
  NOT_YET_IN_FORCE: 'grantedOn',
};

/** `stated` is the status that the file gives. */
export function* licenseDoubts(
  before: License | null,
  after: License,
  today: CalendarDate,
  stated?: LicenseStatus,
): Generator<Doubt> {
  const { grantedOn, expiresOn } = after;
  if (grantedOn !== before?.grantedOn) yield* grantDoubts(after, today);
  const [was, status] = [before && statusOn(before, today), statusOn(after, today)];
  const cause = CAUSES[status];
  const isLapse = was
    ? was !== status && was !== LicenseStatus.REVOKED
    : status === LicenseStatus.EXPIRED && stated !== status;
  if (cause && isLapse) {
    const { es, en } = LICENSE_STATUSES[status];
    yield [
      cause,
      `Con esta importación la licencia queda ${es.toLowerCase()} (${after[cause]}).`,
      `With this import the licence is ${en.toLowerCase()} (${after[cause]}).`,
    ];
  } else if (before && expiresOn < before.expiresOn && grantedOn === before.grantedOn) {
    yield [
      'expiresOn',
      `El vencimiento se adelanta del ${before.expiresOn} al ${expiresOn}.`,
      `The expiry is brought forward from ${before.expiresOn} to ${expiresOn}.`,
    ];
  }
  const years = yearOf(expiresOn) - yearOf(grantedOn);
  if (years > PLAUSIBLE.maxTermYears && expiresOn !== before?.expiresOn)
    yield [
      'expiresOn',
      `La licencia duraría ${years} años, hasta el ${expiresOn}.`,
      `The licence would last ${years} years, until ${expiresOn}.`,
    ];
}
