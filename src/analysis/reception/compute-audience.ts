// One licence's audience, from its records.
import type { EntityManager } from 'typeorm';
import { countAudience, type People } from '../../engine/reception/count-audience';
import type { Network } from '../../engine/reception/network';
import type { Runtime } from '../../platform/runtime';
import type { Location } from '../../radio/geo/location';
import type { Area } from '../../radio/geo/polygon';
import { License } from '../../register/licenses/license.entity';
import { readParameterSet } from '../../register/parameters/parameter-set.entity';
import { GAZETTEER_NAME, LOAD_POPULATION, populationBasisOf } from '../../register/population/population-basis';
import type { PopulationSet } from '../../register/population/population-set.entity';
import { ServiceArea } from '../../register/service-areas/service-area.entity';
import { parametersWith } from '../../regulation/figures';
import { assessPoints, basisWithoutPaths, readSetInUse, type ReceptionInputs } from './assess-points';
import { NO_FIGURES, type AudienceFigures, type UnservedPeople } from './audience.entity';
import { readNetwork } from './read-network';

export interface AudienceRecords {
  license: License;
  boundary: Area;
  /** Both are null with the gazetteer, which needs no stations. */
  set: PopulationSet | null;
  network: Network | null;
}

export async function readAudienceRecords(manager: EntityManager, id: number): Promise<AudienceRecords> {
  const license = await manager.findOneByOrFail(License, { id });
  const { boundary } = await manager.findOneByOrFail(ServiceArea, { id: license.serviceAreaId });
  const set = await readSetInUse(manager);
  const network = set && (await readNetwork(manager, id, parametersWith((await readParameterSet(manager)).overrides)));
  return { license, boundary, set, network };
}

const keyOf = ({ latitude, longitude }: Location): string => `${latitude} ${longitude}`;

/** A set's points never change, so they need not be read in the records' snapshot. */
async function readNames({ manager }: Runtime, setId: number, groups: People[]): Promise<Map<string, string>> {
  const locations = groups.flatMap(({ places }) => places.map(({ location }) => location));
  if (locations.length === 0) return new Map();
  const rows = await manager.query<(Location & { name: string })[]>(
    `SELECT DISTINCT ON (latitude, longitude) latitude, longitude, name FROM population_points
     WHERE set_id = $1 AND name IS NOT NULL AND (latitude, longitude) IN (SELECT * FROM unnest($2::float8[], $3::float8[]))
     ORDER BY latitude, longitude, people DESC, name COLLATE "C"`,
    [setId, locations.map(({ latitude }) => latitude), locations.map(({ longitude }) => longitude)],
  );
  return new Map(rows.map((row) => [keyOf(row), row.name]));
}

/** Gives a function that names the places of any of the groups. */
export async function placeNamer(
  runtime: Runtime,
  setId: number,
  groups: People[],
): Promise<<Group extends People>(group: Group) => Group & UnservedPeople> {
  const names = await readNames(runtime, setId, groups);
  return (group) => ({
    ...group,
    places: group.places.map((place) => ({ ...place, name: names.get(keyOf(place.location)) ?? null })),
  });
}

export async function computeAudience(
  runtime: Runtime,
  { boundary, set, network }: AudienceRecords,
  inputs: Omit<ReceptionInputs, 'populationSetId'>,
): Promise<AudienceFigures> {
  if (!set || !network) {
    const basis = basisWithoutPaths(boundary, inputs.sharedInputs);
    return { ...NO_FIGURES, basis, populationSourceName: GAZETTEER_NAME, populationNote: LOAD_POPULATION };
  }
  const { points, reception, basis } = await assessPoints(runtime, network, boundary, {
    ...inputs,
    populationSetId: set.id,
  });
  const { isFineGrained, note } = populationBasisOf(set.name, points.tally);
  const grounds = {
    basis,
    populationSourceName: set.name,
    populationNote: note,
    pointCount: points.weights.length,
    gatheredCellArcsec: points.gatheredCellArcsec,
  };
  if (!isFineGrained) return { ...NO_FIGURES, ...grounds };
  const { losses, unreached, ...totals } = countAudience(points, reception);
  const named = await placeNamer(runtime, set.id, [...losses, unreached]);
  return { ...grounds, ...totals, losses: losses.map(named), unreached: named(unreached) };
}
