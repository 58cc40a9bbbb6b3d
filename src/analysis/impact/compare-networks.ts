// Who is served by one network and not by another, point by point.
import type { Network } from '../../engine/reception/network';
import type { Runtime } from '../../platform/runtime';
import type { Area } from '../../radio/geo/polygon';
import { assessPoints, type PointOutcomes, type ReceptionInputs } from '../reception/assess-points';

/** People are not rounded, since a population grid has fractions of them. */
export interface Comparison {
  before: PointOutcomes;
  after: PointOutcomes;
  servedBeforePeople: number;
  servedAfterPeople: number;
  gainedPeople: number;
  lostPeople: number;
  /** Those served before and not after. */
  lostPoints: number[];
}

/** The two may differ in any number of own stations and interferers. */
export async function compareNetworks(
  runtime: Runtime,
  networks: { before: Network; after: Network },
  boundary: Area,
  inputs: ReceptionInputs,
): Promise<Comparison> {
  const before = await assessPoints(runtime, networks.before, boundary, inputs);
  const after = await assessPoints(runtime, networks.after, boundary, inputs);
  const sums = { servedBeforePeople: 0, servedAfterPeople: 0, gainedPeople: 0, lostPeople: 0 };
  const lostPoints: number[] = [];
  before.points.weights.forEach((people, point) => {
    const [wasServed, isServed] = [before.reception.isServed(point), after.reception.isServed(point)];
    if (wasServed) sums.servedBeforePeople += people;
    if (isServed) sums.servedAfterPeople += people;
    if (isServed && !wasServed) sums.gainedPeople += people;
    if (wasServed && !isServed) {
      sums.lostPeople += people;
      lostPoints.push(point);
    }
  });
  return { before, after, ...sums, lostPoints };
}
