import type { MultiPolygon } from 'geojson';
import { Float, Int, ObjectType } from 'type-graphql';
import { In } from 'typeorm';
import type { CoverageFigures } from '../../engine/coverage/covered-area';
import { Open } from '../../platform/graphql/decorators';
import type { Runtime } from '../../platform/runtime';
import { License } from '../../register/licenses/license.entity';
import { ServiceArea } from '../../register/service-areas/service-area.entity';
import { type StationFacts, StationStatus } from '../../register/stations/station-facts';
import { Station } from '../../register/stations/station.entity';
import { readSharedInputs } from './shared-inputs';
import { emitterOf } from './site-inputs';

@ObjectType()
export class CoverageTotals {
  @Open(() => Int, 'How many stations were counted.')
  stationCount!: number;

  @Open(() => Float, 'The surface of the union of their protected contours.')
  contourAreaKm2!: number;

  @Open(() => Float, 'The part of that union inside the service area.')
  coveredAreaKm2!: number;

  @Open(() => Float, 'The covered area as a share of the service area, rounded down: 100 means all of it.')
  coveredPercent!: number;
}

@ObjectType({
  description: "How much of a service area a network's protected contours cover (cobertura, Art. 10 and 15).",
})
export class CoverageSummary extends CoverageTotals implements CoverageFigures {
  /** These two let a stored summary's population be counted from whichever set is in use when it is read. */
  geometry!: MultiPolygon;
  serviceAreaId!: number;
}

export const NOT_CEASED = [StationStatus.AUTHORIZED, StationStatus.OPERATING];

export function findNetwork({ manager }: Runtime, licenseId: number, statuses: StationStatus[]): Promise<Station[]> {
  return manager.find(Station, { where: { licenseId, status: In(statuses) }, order: { id: 'ASC' } });
}

/** Computed from the stations' facts, so it is right even while their own studies are behind. */
export async function summarizeCoverage(
  { manager, threads }: Runtime,
  licenseId: number,
  stations: StationFacts[],
): Promise<CoverageSummary> {
  const { serviceAreaId } = await manager.findOneByOrFail(License, { id: licenseId });
  const { boundary } = await manager.findOneByOrFail(ServiceArea, { id: serviceAreaId });
  const figures = await threads.run(
    'measureCoverage',
    stations.map(emitterOf),
    boundary,
    await readSharedInputs(manager),
  );
  return { ...figures, serviceAreaId };
}

/** What Art. 10 counts: the stations that are on air. */
export async function summarizeOperatingCoverage(runtime: Runtime, licenseId: number): Promise<CoverageSummary> {
  return summarizeCoverage(runtime, licenseId, await findNetwork(runtime, licenseId, [StationStatus.OPERATING]));
}
