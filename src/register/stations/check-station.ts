// Turns what was typed into a station's facts. Recording, previewing and filing all come through here.
import { Not } from 'typeorm';
import { STATION_FIELDS } from '../../language/station-fields';
import { inSpanish, STATION_STATUSES } from '../../language/vocabulary';
import { givenFields, type Problems } from '../../platform/problems';
import { checkBolivianSite, checkSouthAmericanSite } from '../../platform/records/check-location';
import { findReferenced, type Id } from '../../platform/records/find';
import type { ReadContext } from '../../platform/runtime';
import type { CalendarDate } from '../../regulation/calendar';
import { LICENSE, TECHNOLOGIES } from '../licenses/license.entity';
import { checkDeclarations } from './check-declarations';
import { ANTENNA_HEIGHT_M, AZIMUTH_DEG, checkPattern, checkPower } from './check-radiation';
import { Country, type StationFacts, StationRole, StationStatus } from './station-facts';
import { Station, STATION } from './station.entity';
import type { StationChanges, StationInput } from './station.inputs';

type FromLicense = 'licenseId' | 'licenseeId' | 'country' | 'foreignReference' | 'channel' | 'technology';

function checkDates(
  given: StationChanges,
  today: CalendarDate,
  problems: Problems,
): Pick<StationFacts, 'operationsStartedOn' | 'ceasedOn'> {
  const check = (
    field: 'operationsStartedOn' | 'ceasedOn',
    needing: StationStatus,
    isAllowed: boolean,
  ): CalendarDate | null => {
    const date = given[field] ?? (given.status === needing ? today : null);
    // A missing status is refused by itself.
    if (date === null || !given.status) return null;
    if (isAllowed) return problems.at(field).pastDate(date, today);
    problems.at(field).add({
      es: `no corresponde a una estación ${inSpanish(STATION_STATUSES, given.status)}`,
      en: `does not go with the status ${given.status}`,
    });
    return null;
  };
  const operationsStartedOn = check(
    'operationsStartedOn',
    StationStatus.OPERATING,
    given.status !== StationStatus.AUTHORIZED,
  );
  const ceasedOn = check('ceasedOn', StationStatus.CEASED, given.status === StationStatus.CEASED);
  if (operationsStartedOn && ceasedOn && ceasedOn < operationsStartedOn) {
    problems.at('ceasedOn').add({
      es: `no puede ser anterior al inicio de operaciones, ${operationsStartedOn}`,
      en: `cannot be before the start of operations, ${operationsStartedOn}`,
    });
  }
  return { operationsStartedOn, ceasedOn };
}

export function checkFacts(
  given: StationChanges,
  country: Country,
  today: CalendarDate,
  problems: Problems,
): Omit<StationFacts, FromLicense> {
  return {
    name: problems.at('name').text(given.name),
    role: problems.at('role').required(given.role),
    status: problems.at('status').required(given.status),
    location: (country === Country.BO ? checkBolivianSite : checkSouthAmericanSite)(
      given.location,
      problems.at('location'),
    ),
    siteAddress: problems.at('siteAddress').optionalText(given.siteAddress, STATION_FIELDS.siteAddress.maxLength),
    declaredElevationM: problems
      .at('declaredElevationM')
      .optionalNumber(given.declaredElevationM, STATION_FIELDS.declaredElevationM),
    antennaHeightM: problems.at('antennaHeightM').number(given.antennaHeightM, ANTENNA_HEIGHT_M),
    ...checkPower(given.power, problems.at('power')),
    polarization: given.polarization ?? null,
    tiltDeg: problems.at('tiltDeg').optionalNumber(given.tiltDeg, STATION_FIELDS.tiltDeg),
    pattern: checkPattern(given.pattern, problems.at('pattern')),
    patternRotationDeg: problems.at('patternRotationDeg').number(given.patternRotationDeg ?? 0, AZIMUTH_DEG),
    ...checkDates(given, today, problems),
    ...checkDeclarations(given, problems),
  };
}

export type Licensed<T extends StationFacts> = T & { licenseId: number; licenseeId: number };

/** Follows a reference to a station, for something that makes sense only under a Bolivian licence. */
export async function findLicensedStation(
  ctx: ReadContext,
  id: Id | null | undefined,
  problems: Problems,
): Promise<Licensed<Station> | null> {
  const station = await findReferenced(ctx, STATION, id, problems);
  if (station?.licenseId !== null) return station as Licensed<Station> | null;
  problems.add({
    es: 'es una estación de otro país, sin licencia',
    en: "is another country's station, with no licence",
  });
  return null;
}

/** The facts are sound only if no problem was added. */
export async function checkNewStation(
  ctx: ReadContext,
  input: StationInput,
  problems: Problems,
): Promise<Licensed<StationFacts>> {
  const license = await findReferenced(ctx, LICENSE, input.licenseId, problems.at('licenseId'));
  const technology = license && TECHNOLOGIES[license.kind];
  if (license && !technology) {
    const text = {
      es: 'una licencia de valor agregado no tiene estaciones',
      en: 'a value-added licence has no stations',
    };
    problems.at('licenseId').add(text, { code: 'RULE_VIOLATION', article: 19 });
  }
  const facts = checkFacts(
    { ...input, status: input.status ?? StationStatus.AUTHORIZED },
    Country.BO,
    ctx.today,
    problems,
  );
  return {
    ...facts,
    licenseId: license?.id,
    licenseeId: license?.licenseeId,
    country: Country.BO,
    foreignReference: null,
    channel: license?.channel,
    technology,
  } as Licensed<StationFacts>;
}

export function checkStationChanges(
  station: StationFacts,
  changes: StationChanges,
  today: CalendarDate,
  problems: Problems,
): StationFacts {
  const { licenseId, licenseeId, country, foreignReference, channel, technology, erpDbk, transmitter } = station;
  const status = changes.status ?? station.status;
  const kept = {
    ...station,
    power: transmitter ? { transmitter } : { erpDbk },
    // Going back to an earlier status corrects the record, and drops the dates of the later ones.
    operationsStartedOn: status === StationStatus.AUTHORIZED ? null : station.operationsStartedOn,
    ceasedOn: status === StationStatus.CEASED ? station.ceasedOn : null,
  };
  return {
    ...checkFacts({ ...kept, ...givenFields(changes) }, country, today, problems),
    licenseId,
    licenseeId,
    country,
    foreignReference,
    channel,
    technology,
  };
}

export async function findMainStation(
  { manager }: Pick<ReadContext, 'manager'>,
  licenseId: number | null,
): Promise<Station | null> {
  return licenseId === null
    ? null
    : manager.findOneBy(Station, { licenseId, role: StationRole.MAIN, status: Not(StationStatus.CEASED) });
}

export async function checkSingleMain(
  ctx: ReadContext,
  facts: StationFacts,
  ownId: number | null,
  problems: Problems,
): Promise<void> {
  if (facts.role !== StationRole.MAIN || facts.status === StationStatus.CEASED || !problems.at('licenseId').isSound)
    return;
  const main = await findMainStation(ctx, facts.licenseId);
  if (!main || main.id === ownId) return;
  const text = {
    es: `la licencia ya tiene una estación principal, «${main.name}» (id ${main.id})`,
    en: `the licence already has a main station, "${main.name}" (id ${main.id})`,
  };
  problems.at('role').add(text, { code: 'RULE_VIOLATION', article: 2 });
}
