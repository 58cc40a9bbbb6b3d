// Turns what was typed into a station's facts. Recording, previewing and filing all come through here.
import { Any, In } from 'typeorm';
import { STATION_FIELDS } from '../../language/station-fields';
import { givenFields, type Problems } from '../../platform/problems';
import { checkBolivianSite, checkSouthAmericanSite } from '../../platform/records/check-location';
import { findReferenced, type Id } from '../../platform/records/find';
import type { ReadContext } from '../../platform/runtime';
import type { CalendarDate } from '../../regulation/calendar';
import { type License, LICENSE, TECHNOLOGIES } from '../licenses/license.entity';
import { requireNotVoided } from '../licenses/license.service';
import { checkDeclarations } from './check-declarations';
import { checkLife, type Life } from './check-life';
import { ANTENNA_HEIGHT_M, AZIMUTH_DEG, checkPattern, checkPower, checkVerticalPattern } from './check-radiation';
import { Country, isStanding, STANDING_STATUSES, type StationFacts, StationRole } from './station-facts';
import { Station, STATION } from './station.entity';
import type { StationChanges, StationInput } from './station.inputs';

type FromLicense = 'licenseId' | 'licenseeId' | 'country' | 'foreignReference' | 'channel' | 'technology';

export function checkFacts(
  given: StationChanges,
  country: Country,
  life: Life,
  problems: Problems,
): Omit<StationFacts, FromLicense> {
  return {
    name: problems.at('name').text(given.name),
    role: problems.at('role').required(given.role),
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
    verticalPattern: checkVerticalPattern(given.verticalPattern, problems.at('verticalPattern')),
    ...life,
    ...checkDeclarations(given, problems),
  };
}

/** Nothing more can be recorded or computed of a voided station. */
export function requireStationNotVoided({ voidedAt }: Station, problems: Problems): void {
  if (voidedAt) problems.fail({ es: 'la estación está anulada', en: 'the station is voided' }, { code: 'CONFLICT' });
}

export type Licensed<T extends StationFacts> = T & { licenseId: number; licenseeId: number };

/** Follows a reference to a station, for something that makes sense only under a Bolivian licence. */
export async function findLicensedStation(
  ctx: ReadContext,
  id: Id | null | undefined,
  problems: Problems,
): Promise<Licensed<Station> | null> {
  const station = await findReferenced(ctx, STATION, id, problems);
  if (station) requireStationNotVoided(station, problems);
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
  return checkStationOf(license, input, ctx.today, problems);
}

/** `license` is null when its own problem has been added. */
export function checkStationOf(
  license: License | null,
  input: StationInput,
  today: CalendarDate,
  problems: Problems,
): Licensed<StationFacts> {
  if (license) requireNotVoided(license, problems.at('licenseId'));
  const technology = license && TECHNOLOGIES[license.kind];
  if (license && !technology) {
    const text = {
      es: 'una licencia de valor agregado no tiene estaciones',
      en: 'a value-added licence has no stations',
    };
    problems.at('licenseId').add(text, { code: 'RULE_VIOLATION', article: 19 });
  }
  const facts = checkFacts(input, Country.BO, checkLife(input, null, today, problems), problems);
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
  const kept = { ...station, power: transmitter ? { transmitter } : { erpDbk } };
  return {
    ...checkFacts(
      { ...kept, ...givenFields(changes) },
      country,
      checkLife(changes, station, today, problems),
      problems,
    ),
    licenseId,
    licenseeId,
    country,
    foreignReference,
    channel,
    technology,
  };
}

/** By licence. */
export async function findMainStations(
  { manager }: Pick<ReadContext, 'manager'>,
  licenseIds: number[],
): Promise<Map<number | null, Station>> {
  if (licenseIds.length === 0) return new Map();
  const where = { licenseId: Any(licenseIds), role: StationRole.MAIN, status: In(STANDING_STATUSES) };
  return new Map((await manager.findBy(Station, where)).map((main) => [main.licenseId, main]));
}

export async function findMainStation(
  ctx: Pick<ReadContext, 'manager'>,
  licenseId: number | null,
): Promise<Station | null> {
  return licenseId === null ? null : ((await findMainStations(ctx, [licenseId])).get(licenseId) ?? null);
}

export async function checkSingleMain(
  ctx: ReadContext,
  facts: StationFacts,
  ownId: number | null,
  problems: Problems,
): Promise<void> {
  if (problems.at('licenseId').isSound)
    checkAgainstMain(await findMainStation(ctx, facts.licenseId), facts, ownId, problems);
}

/** `main` is the one that the station's licence has now. */
export function checkAgainstMain(
  main: Station | null | undefined,
  facts: StationFacts,
  ownId: number | null,
  problems: Problems,
): void {
  if (facts.role !== StationRole.MAIN || !isStanding(facts) || !problems.at('licenseId').isSound) return;
  if (!main || main.id === ownId) return;
  const text = {
    es: `la licencia ya tiene una estación principal, «${main.name}» (id ${main.id})`,
    en: `the licence already has a main station, "${main.name}" (id ${main.id})`,
  };
  problems.at('role').add(text, { code: 'RULE_VIOLATION', article: 2 });
}
