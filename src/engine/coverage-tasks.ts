import type { Area } from '../geo/polygon';
import { totalInside, type WeightedPoints } from '../geo/weighted-points';
import { readGazetteer } from './coverage-gazetteer';
import type { Engine } from './engine';

export interface CoverageTasks {
  readGazetteer: typeof readGazetteer;
  countPeople: (areas: Area[], points: WeightedPoints) => number[];
}

export function coverageTasks(_engine: Engine): CoverageTasks {
  return {
    readGazetteer,
    countPeople: (areas, points) => areas.map((area) => totalInside(area, points)),
  };
}
