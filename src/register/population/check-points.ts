import type { Problems } from '../../platform/problems';
import { checkBolivianSite } from '../../platform/records/check-location';
import { boliviaWithMargin, isInBolivia } from '../../radio/geo/bolivia';
import { type Location, round } from '../../radio/geo/location';
import { packPoints, weightsInside } from '../../radio/geo/weighted-points';

export interface PopulationPoint extends Location {
  people: number;
  name?: string | null;
}

export const MAX_POPULATION_POINTS = 200_000;
/** Several times Bolivia's population: more is a wrong column or a wrong unit. */
const MAX_PEOPLE = 50_000_000;
/** A file with a wrong column has a fault on every line, and the first few tell as much as all. */
const MAX_FAULTY_POINTS = 20;

const isLocation = ({ latitude, longitude }: Location): boolean =>
  Number.isFinite(latitude) && Number.isFinite(longitude) && Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;

/** Tells the points that are plainly in Bolivia, because the full check of each would take many seconds. */
function quickSiteCheck(points: readonly Location[]): (point: Location) => boolean {
  const located = points.filter(isLocation);
  const indexed = packPoints(located, (_, index) => index);
  const inside = new Set(weightsInside(boliviaWithMargin(), indexed).map((index) => located[index]));
  const cells = new Map<string, boolean>();
  return (point) => {
    if (inside.has(point)) return true;
    if (!isLocation(point)) return false;
    // Just beyond that margin, one answer serves for a cell of about 5 km.
    const [latitude, longitude] = [point.latitude, point.longitude].map((degrees) => round(degrees * 20, 0) / 20);
    const cell = `${latitude} ${longitude}`;
    if (!cells.has(cell)) cells.set(cell, isInBolivia({ latitude, longitude }));
    return cells.get(cell)!;
  };
}

/** A model spreads people in fractions, which are kept. Only totals are rounded. */
export const totalPeople = (points: readonly PopulationPoint[]): number =>
  Math.round(points.reduce((total, { people }) => total + people, 0));

export function checkPoints(
  given: readonly PopulationPoint[],
  problems: Problems,
  maxPoints = MAX_POPULATION_POINTS,
): PopulationPoint[] {
  if (!problems.hasAtMost(given, maxPoints)) return [];
  const isPlainlyInBolivia = quickSiteCheck(given);
  const points: PopulationPoint[] = [];
  let faultyCount = 0;
  for (const [index, point] of given.entries()) {
    const here = problems.at(index);
    const { latitude, longitude } = isPlainlyInBolivia(point) ? point : checkBolivianSite(point, here);
    const people = here.at('people').number(point.people, { min: 0, max: MAX_PEOPLE });
    points.push({ latitude, longitude, people, name: here.at('name').optionalText(point.name) });
    if (!here.isSound && ++faultyCount === MAX_FAULTY_POINTS) break;
  }
  const total = totalPeople(points);
  if (problems.isSound && (total < 1 || total > MAX_PEOPLE)) {
    problems.add({
      es: `debe sumar entre 1 y ${MAX_PEOPLE} personas, y suma ${total}`,
      en: `must add up to between 1 and ${MAX_PEOPLE} people, and adds up to ${total}`,
    });
  }
  return points;
}
