import type { MultiPolygon } from 'geojson';
import { Float, Int, ObjectType } from 'type-graphql';
import { type EntityManager, In } from 'typeorm';
import type { CoverageFigures } from '../../engine/coverage/covered-area';
import type { SharedInputs } from '../../engine/engine';
import type { Emitter } from '../../engine/stations/emitter';
import { Open } from '../../platform/graphql/decorators';
import type { ReadContext, Runtime } from '../../platform/runtime';
import type { Area } from '../../radio/geo/polygon';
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

export function findNetwork(
  { manager }: Pick<ReadContext, 'manager'>,
  licenseId: number,
  statuses: StationStatus[],
): Promise<Station[]> {
  return manager.find(Station, { where: { licenseId, status: In(statuses) }, order: { id: 'ASC' } });
}

/** All that a summary depends on. They are the stations' facts, so it is right even while their own studies are behind. */
export interface CoverageInputs {
  serviceAreaId: number;
  boundary: Area;
  emitters: Emitter[];
  sharedInputs: SharedInputs;
}

/** With no stations given, it takes what Art. 10 counts: those that are on air. */
export async function readCoverageInputs(
  manager: EntityManager,
  licenseId: number,
  stations?: StationFacts[],
): Promise<CoverageInputs> {
  const { serviceAreaId } = await manager.findOneByOrFail(License, { id: licenseId });
  const { boundary } = await manager.findOneByOrFail(ServiceArea, { id: serviceAreaId });
  const counted = stations ?? (await findNetwork({ manager }, licenseId, [StationStatus.OPERATING]));
  return { serviceAreaId, boundary, emitters: counted.map(emitterOf), sharedInputs: await readSharedInputs(manager) };
}

export async function summaryOf({ threads }: Runtime, inputs: CoverageInputs): Promise<CoverageSummary> {
  const { serviceAreaId, boundary, emitters, sharedInputs } = inputs;
  return { ...(await threads.run('measureCoverage', emitters, boundary, sharedInputs)), serviceAreaId };
}

export async function summarizeCoverage(
  runtime: Runtime,
  licenseId: number,
  stations?: StationFacts[],
): Promise<CoverageSummary> {
  return summaryOf(runtime, await readCoverageInputs(runtime.manager, licenseId, stations));
}
