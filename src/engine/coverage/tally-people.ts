import type { Area } from '../../radio/geo/polygon';
import { type WeightedPoints, weightsInside } from '../../radio/geo/weighted-points';

/** A point with this many people is a town: no block, polling place or fine grid's cell has so many. */
const TOWN_PEOPLE = 50_000;

export interface PeopleTally {
  people: number;
  pointCount: number;
  /** Those at the largest point, and at any other that is a whole town. */
  lumpedPeople: number;
}

export function tallyPeople(peopleAtPoints: Iterable<number>): PeopleTally {
  let [people, pointCount, largest, inTowns] = [0, 0, 0, 0];
  for (const here of peopleAtPoints) {
    people += here;
    pointCount++;
    largest = Math.max(largest, here);
    if (here >= TOWN_PEOPLE) inTowns += here;
  }
  return { people, pointCount, lumpedPeople: Math.max(largest, inTowns) };
}

export const tallyInside = (areas: Area[], points: WeightedPoints): PeopleTally[] =>
  areas.map((area) => tallyPeople(weightsInside(area, points)));
