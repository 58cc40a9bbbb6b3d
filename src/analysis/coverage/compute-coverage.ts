import { In } from 'typeorm';
import type { Patch } from '../../engine/coverage/covered-area';
import type { Runtime } from '../../platform/runtime';
import { boundsOverlap } from '../../radio/geo/location';
import { type Area, boundsOf } from '../../radio/geo/polygon';
import type { License } from '../../register/licenses/license.entity';
import { ServiceArea } from '../../register/service-areas/service-area.entity';
import { STANDING_STATUSES, StationRole, StationStatus } from '../../register/stations/station-facts';
import { Station } from '../../register/stations/station.entity';
import { readSharedInputs } from '../studies/shared-inputs';
import { emitterOf } from '../studies/site-inputs';
import { countCovered } from './covered-population';
import { CountedStations, type LicenseCoverage } from './license-coverage';

/** From the stations' facts, so it is right even while their own studies are behind. */
export async function computeCoverage(
  runtime: Runtime,
  { id: licenseId, serviceAreaId }: License,
  counted: CountedStations,
): Promise<LicenseCoverage> {
  const { database, threads } = runtime;
  const statuses = counted === CountedStations.OPERATING ? [StationStatus.OPERATING] : STANDING_STATUSES;
  const { stations, boundary, sharedInputs } = await database.snapshot(async (manager) => ({
    stations: await manager.find(Station, { where: { licenseId, status: In(statuses) }, order: { id: 'ASC' } }),
    boundary: (await manager.findOneByOrFail(ServiceArea, { id: serviceAreaId })).boundary,
    sharedInputs: await readSharedInputs(manager),
  }));

  // A task for each station, so that a large network does not hold a thread against the workers.
  const contours: Area[] = [];
  for (const station of stations)
    contours.push(await threads.run('traceProtectedContour', emitterOf(station), sharedInputs));
  const figures = await threads.run('measureContours', contours, boundary);
  const gaps = await threads.run('findGaps', [figures.geometry], boundary);

  const bounds = contours.map(boundsOf);
  const additions: (Patch & { station: Station })[] = [];
  for (const [index, station] of stations.entries()) {
    if (station.role === StationRole.MAIN) continue;
    const others = contours.filter((_, other) => other !== index && boundsOverlap(bounds[other], bounds[index]));
    additions.push({ station, ...(await threads.run('findSoleCoverage', contours[index], others, boundary)) });
  }

  const parts = additions.map(({ geometry }) => geometry);
  const { population, partPeople } = await countCovered(runtime, boundary, figures.geometry, parts);
  return {
    ...figures,
    gaps: gaps.geometry,
    gapAreaKm2: gaps.areaKm2,
    population,
    contributions: additions.map(({ station, geometry, areaKm2 }, index) => ({
      station,
      geometry,
      addedAreaKm2: areaKm2,
      addedPeople: partPeople?.[index] ?? null,
    })),
  };
}
