// What a network covers and serves, by the same computations as a licence's coverage and audience.
import { DesignFigures } from '../../engine/design/design';
import { Scene } from '../../engine/design/scene';
import { assessNetwork } from '../../engine/reception/assess-network';
import { AudienceCount, countAudience } from '../../engine/reception/count-audience';
import { Network, OwnStation } from '../../engine/reception/network';
import { Area } from '../../radio/geo/polygon';
import { assessPoints, basisWithoutPaths, notesOf } from '../reception/assess-points';
import { TerrainModelBasis, terrainModelBasisOf } from '../reception/terrain-model-basis';
import { DesignRun, Population } from './design-run';

export interface Measured {
  figures: DesignFigures;
  /** Null where people are. */
  audience: AudienceCount | null;
  basis: TerrainModelBasis;
}

const NO_PEOPLE = { serviceAreaPeople: null, reachedPeople: null, servedPeople: null };

async function measureGround(run: DesignRun, network: Network, { cells }: Scene): Promise<[percent: number, basis: TerrainModelBasis]> {
  const { boundary, sharedInputs } = run.inputs;
  if (network.own.length === 0) return [0, basisWithoutPaths(boundary, sharedInputs)];
  const source = run.fieldsOver(cells);
  const reception = await assessNetwork(network, source, sharedInputs.parameters);
  const sum = (weights: Float64Array): number => weights.reduce((total, weight) => total + weight, 0);
  const share = sum(cells.weights.filter((_, cell) => reception.isServed(cell))) / sum(cells.weights);
  const notes = notesOf(network, { gatheredCellArcsec: null });
  return [Math.floor(1000 * share) / 10, terrainModelBasisOf(source.terrain, source.terrainFiles, notes)];
}

export async function measureNetwork(run: DesignRun, own: OwnStation[], contours: Area[], scene: Scene, { people }: Population): Promise<Measured> {
  const { signal, interferers, boundary, population, sharedInputs } = run.inputs;
  const network = { signal, own, interferers };
  const { coveredPercent, coveredAreaKm2 } = await run.task('measureContours', contours, boundary);
  if (!people || !population) {
    const [servedGroundPercent, basis] = await measureGround(run, network, scene);
    return { figures: { coveredPercent, coveredAreaKm2, ...NO_PEOPLE, servedGroundPercent }, audience: null, basis };
  }
  const { runtime, beforeTask, cache } = run;
  const { points, reception, basis } = await assessPoints(runtime, network, boundary, { sharedInputs, populationSetId: population.id, beforeTask, cache });
  const audience = countAudience(points, reception);
  const { serviceAreaPeople, reachedPeople, servedPeople } = audience;
  return {
    figures: { coveredPercent, coveredAreaKm2, serviceAreaPeople, reachedPeople, servedPeople, servedGroundPercent: null },
    audience,
    basis,
  };
}
