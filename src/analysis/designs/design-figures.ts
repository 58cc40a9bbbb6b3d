// What a network covers and serves, by the same computations as a licence's coverage and audience.
import { DesignFigures, UnservedPlace } from '../../engine/design/design';
import { Scene } from '../../engine/design/scene';
import { assessNetwork } from '../../engine/reception/assess-network';
import { AudienceCount, countAudience, MAX_PLACES } from '../../engine/reception/count-audience';
import { Network, OwnStation } from '../../engine/reception/network';
import { Area } from '../../radio/geo/polygon';
import { assessPoints, basisWithoutPaths, notesOf } from '../reception/assess-points';
import { placeNamer } from '../reception/compute-audience';
import { TerrainModelBasis, terrainModelBasisOf } from '../reception/terrain-model-basis';
import { DesignRun, Population } from './design-run';

export interface Measured {
  figures: DesignFigures;
  gapAreaKm2: number;
  /** Null where people are. */
  audience: AudienceCount | null;
  basis: TerrainModelBasis;
}

const NO_PEOPLE = { serviceAreaPeople: null, reachedPeople: null, servedPeople: null };

async function measureGround(
  run: DesignRun,
  network: Network,
  { cells }: Scene,
): Promise<[percent: number, basis: TerrainModelBasis]> {
  const { boundary, sharedInputs } = run.inputs;
  if (network.own.length === 0) return [0, basisWithoutPaths(boundary, sharedInputs)];
  const source = run.fieldsOver(cells);
  const reception = await assessNetwork(network, source, sharedInputs.parameters);
  const sum = (weights: Float64Array): number => weights.reduce((total, weight) => total + weight, 0);
  const share = sum(cells.weights.filter((_, cell) => reception.isServed(cell))) / sum(cells.weights);
  const notes = notesOf(network, { gatheredCellArcsec: null });
  return [Math.floor(1000 * share) / 10, terrainModelBasisOf(source.terrain, source.terrainFiles, notes)];
}

async function findUnserved(
  { runtime }: DesignRun,
  populationSetId: number,
  audience: AudienceCount,
): Promise<UnservedPlace[]> {
  const groups = [audience.unreached, ...audience.losses];
  const named = groups.map(await placeNamer(runtime, populationSetId, groups));
  const places = named.flatMap((group) => group.places as UnservedPlace[]);
  return places.sort((a, b) => b.people - a.people).slice(0, MAX_PLACES);
}

export async function measureNetwork(
  run: DesignRun,
  own: OwnStation[],
  contours: Area[],
  scene: Scene,
  { people }: Population,
): Promise<Measured> {
  const { signal, interferers, boundary, population, sharedInputs } = run.inputs;
  const network = { signal, own, interferers };
  const { coveredPercent, coveredAreaKm2 } = await run.task('measureContours', contours, boundary);
  const { geometry: gaps, areaKm2: gapAreaKm2 } = await run.task('findGaps', contours, boundary);
  if (!people || !population) {
    const [servedGroundPercent, basis] = await measureGround(run, network, scene);
    return {
      figures: { coveredPercent, coveredAreaKm2, ...NO_PEOPLE, servedGroundPercent, gaps, unservedPlaces: [] },
      gapAreaKm2,
      audience: null,
      basis,
    };
  }
  const { runtime, beforeTask, cache } = run;
  const { points, reception, basis } = await assessPoints(runtime, network, boundary, {
    sharedInputs,
    populationSetId: population.id,
    beforeTask,
    cache,
  });
  const audience = countAudience(points, reception);
  const { serviceAreaPeople, reachedPeople, servedPeople } = audience;
  return {
    figures: {
      coveredPercent,
      coveredAreaKm2,
      serviceAreaPeople,
      reachedPeople,
      servedPeople,
      servedGroundPercent: null,
      gaps,
      unservedPlaces: await findUnserved(run, population.id, audience),
    },
    gapAreaKm2,
    audience,
    basis,
  };
}
