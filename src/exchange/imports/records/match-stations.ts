// Finds which recorded station each row speaks of, by its licence and name.
import { Any, IsNull } from 'typeorm';
import type { Text } from '../../../language/text';
import { fold } from '../../../language/typed-text';
import type { ReadContext } from '../../../platform/runtime';
import { boundsOf } from '../../../radio/geo/polygon';
import { License } from '../../../register/licenses/license.entity';
import { ServiceArea } from '../../../register/service-areas/service-area.entity';
import { StationRole, StationStatus } from '../../../register/stations/station-facts';
import { Station } from '../../../register/stations/station.entity';
import type { Licensing } from '../preview/implausible';
import { AlikeNames } from '../preview/look-alikes';
import { damageText, Originals } from '../preview/spreadsheet-damage';
import type { Entry } from './entry';

type Recorded = Pick<Station, 'id' | 'licenseId' | 'name' | 'role' | 'status'>;

export interface Match {
  entry: Entry;
  /** Undefined when the licence's own problem has been reported. */
  licenseId?: number;
  station?: Recorded;
}

const keyOf = (licenseId: number | null, name: string): string => `${licenseId}/${fold(name)}`;

/** These licences' stations in groups of one licence and name, each in the order in which they were recorded. */
export async function namesakesOf({ manager }: ReadContext, licenseIds: number[]): Promise<Map<string, Recorded[]>> {
  const groups = new Map<string, Recorded[]>();
  const stations = await manager.find(Station, {
    select: { id: true, licenseId: true, name: true, role: true, status: true },
    where: { licenseId: Any([...new Set(licenseIds)]), voidedAt: IsNull() },
    order: { id: 'ASC' },
  });
  for (const station of stations) {
    const key = keyOf(station.licenseId, station.name);
    groups
      .set(key, groups.get(key) ?? [])
      .get(key)!
      .push(station);
  }
  return groups;
}

async function licensingOf({ manager }: ReadContext, ids: number[]): Promise<Map<number, Licensing>> {
  const licenses = await manager.find(License, {
    select: { id: true, grantedOn: true, serviceAreaId: true },
    where: { id: Any(ids) },
  });
  const areas = await manager.find(ServiceArea, {
    select: { id: true, name: true, boundary: true },
    where: { id: Any([...new Set(licenses.map(({ serviceAreaId }) => serviceAreaId))]) },
  });
  const byId = new Map(areas.map(({ id, name, boundary }) => [id, { areaName: name, areaBounds: boundsOf(boundary) }]));
  return new Map(licenses.map(({ id, grantedOn, serviceAreaId }) => [id, { grantedOn, ...byId.get(serviceAreaId)! }]));
}

/** By licence: the names of its recorded stations that no row has. A new name that looks like one may be meant for it. */
function unnamedOf(groups: Map<string, Recorded[]>, named: Set<string>): Map<number | null, [Originals, AlikeNames]> {
  const left = [...groups].filter(([key]) => !named.has(key)).map(([, [station]]) => station);
  const names = new Map<number | null, string[]>();
  for (const { licenseId, name } of left)
    names
      .set(licenseId, names.get(licenseId) ?? [])
      .get(licenseId)!
      .push(name);
  return new Map([...names].map(([id, all]) => [id, [new Originals(all), new AlikeNames(all)]]));
}

/** False, with a problem, if a spreadsheet made the name out of a recorded one. */
function isNewName(entry: Entry, name: string, [originals, alikeNames]: [Originals, AlikeNames]): boolean {
  const damage = originals.of(name).at(0);
  const alike = !damage && alikeNames.find(name);
  if (damage) entry.problem('stationName', damageText(name, damage));
  if (alike) {
    entry.pointOut([
      [
        'stationName',
        `La estación nueva «${name}» se parece a «${alike}», de la misma licencia.`,
        `The new station "${name}" looks like "${alike}", of the same licence.`,
      ],
    ]);
  }
  return !damage;
}

function repeatText({ es, en }: Text): Text {
  return {
    es: `repite la estación de ${es}; si es otra, numérelas en una columna Homónima`,
    en: `repeats the station of ${en}; if it is another, number them in a column Homónima`,
  };
}

/** A main station must step down before another takes its place. */
function stepsDown({ entry: { values }, station }: Match): boolean {
  if (station?.role !== StationRole.MAIN) return false;
  return (
    values.status === StationStatus.CEASED || Boolean(values.ceasedOn) || (values.role ?? station.role) !== station.role
  );
}

/** In the order in which to save them. A row that could be of two stations, or repeats one, is a problem. */
export async function matchStations(
  ctx: ReadContext,
  entries: Entry[],
  licenseIds: Map<string, number>,
): Promise<Match[]> {
  const licenseIdOf = ({ values }: Entry): number | undefined => licenseIds.get(fold(values.licenseNumber ?? ''));
  const idsByRow = entries.map(licenseIdOf);
  const ids = [...new Set(idsByRow.flatMap((id) => id ?? []))];
  const [groups, licensing] = [await namesakesOf(ctx, ids), await licensingOf(ctx, ids)];
  const keys = entries.map(({ values }, at) => keyOf(idsByRow[at] ?? null, values.stationName ?? ''));
  const unnamed = unnamedOf(groups, new Set(keys));
  const firstRows = new Map<string, Entry>();
  const matches: Match[] = [];
  for (const [at, entry] of entries.entries()) {
    const [licenseId, name] = [idsByRow[at], entry.require('stationName')];
    if (!licenseId) entry.faulty.add('licenseNumber');
    if (!licenseId || !name) {
      matches.push({ entry });
      continue;
    }
    const key = keys[at];
    entry.licensing = licensing.get(licenseId);
    const { namesake = 1 } = entry.values;
    const recorded = groups.get(key) ?? [];
    if (recorded.length === 0 && unnamed.has(licenseId) && !isNewName(entry, name, unnamed.get(licenseId)!)) continue;
    const twin = firstRows.get(`${key}/${namesake}`);
    if (twin) {
      entry.problem('stationName', repeatText(entry.nameOfRow(twin)));
    } else if (recorded.length > 1 && !entry.states('namesake')) {
      entry.problem('stationName', {
        es: `la licencia tiene ${recorded.length} estaciones con este nombre; diga cuál en una columna Homónima`,
        en: `the licence has ${recorded.length} stations of this name; say which in a column Homónima`,
      });
    } else if (namesake < 1 || (namesake > recorded.length + 1 && !firstRows.has(`${key}/${namesake - 1}`))) {
      entry.problem('namesake', { es: 'debe contar desde 1, sin saltos', en: 'must count from 1, with no gaps' });
    } else {
      firstRows.set(`${key}/${namesake}`, entry);
      matches.push({ entry, licenseId, station: recorded[namesake - 1] });
    }
  }
  return [...matches.filter(stepsDown), ...matches.filter((match) => !stepsDown(match))];
}
