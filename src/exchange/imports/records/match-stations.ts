// Finds which recorded station each row speaks of, by its licence and name.
import { Any, IsNull } from 'typeorm';
import { fold } from '../../../language/typed-text';
import type { ReadContext } from '../../../platform/runtime';
import { StationRole, StationStatus } from '../../../register/stations/station-facts';
import { Station } from '../../../register/stations/station.entity';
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
  const groups = await namesakesOf(
    ctx,
    entries.flatMap((entry) => licenseIdOf(entry) ?? []),
  );
  const firstRows = new Map<string, number>();
  const matches: Match[] = [];
  for (const entry of entries) {
    const [licenseId, name] = [licenseIdOf(entry), entry.require('stationName')];
    if (!licenseId) entry.faulty.add('licenseNumber');
    if (!licenseId || !name) {
      matches.push({ entry });
      continue;
    }
    const key = keyOf(licenseId, name);
    const { namesake = 1 } = entry.values;
    const recorded = groups.get(key) ?? [];
    const twinRow = firstRows.get(`${key}/${namesake}`);
    if (twinRow) {
      entry.problem('stationName', {
        es: `repite la estación de la fila ${twinRow}; si es otra, numérelas en una columna Homónima`,
        en: `repeats the station of row ${twinRow}; if it is another, number them in a column Homónima`,
      });
    } else if (recorded.length > 1 && !entry.states('namesake')) {
      entry.problem('stationName', {
        es: `la licencia tiene ${recorded.length} estaciones con este nombre; diga cuál en una columna Homónima`,
        en: `the licence has ${recorded.length} stations of this name; say which in a column Homónima`,
      });
    } else if (namesake < 1 || (namesake > recorded.length + 1 && !firstRows.has(`${key}/${namesake - 1}`))) {
      entry.problem('namesake', { es: 'debe contar desde 1, sin saltos', en: 'must count from 1, with no gaps' });
    } else {
      firstRows.set(`${key}/${namesake}`, entry.row);
      matches.push({ entry, licenseId, station: recorded[namesake - 1] });
    }
  }
  return [...matches.filter(stepsDown), ...matches.filter((match) => !stepsDown(match))];
}
