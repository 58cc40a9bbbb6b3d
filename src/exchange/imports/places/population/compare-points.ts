// Whether two lists of points are the same people.
import { createHash } from 'node:crypto';
import type { PopulationPoint } from '../../../../register/population/check-points';

type Points = readonly PopulationPoint[];

/** About 11 km: sources place a town's people differently, but seldom farther apart than this. */
const CELL_DEGREES = 0.1;

const keyOf = ({ latitude, longitude, people }: PopulationPoint): string => `${latitude} ${longitude} ${people}`;

/** The same for the same points in any order. */
export const digestOf = (points: Points): string =>
  createHash('sha256').update(points.map(keyOf).sort().join()).digest('hex');

/** Those that the others do not have, with the same people at the same place. */
export function notAmong<T extends PopulationPoint>(points: readonly T[], others: Points): T[] {
  const keys = new Set(others.map(keyOf));
  return points.filter((point) => !keys.has(keyOf(point)));
}

function peopleByCell(points: Points): Map<string, number> {
  const cells = new Map<string, number>();
  for (const { latitude, longitude, people } of points) {
    const cell = `${Math.floor(latitude / CELL_DEGREES)} ${Math.floor(longitude / CELL_DEGREES)}`;
    cells.set(cell, (cells.get(cell) ?? 0) + people);
  }
  return cells;
}

/** The most people that both could be counting, since both have them in the same cell. */
export function peopleInCommon(some: Points, others: Points): number {
  const cells = peopleByCell(others);
  return Math.round(
    [...peopleByCell(some)].reduce((sum, [cell, people]) => sum + Math.min(people, cells.get(cell) ?? 0), 0),
  );
}
