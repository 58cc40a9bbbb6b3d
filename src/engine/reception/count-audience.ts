// From each point's outcome to whole people, and the places where service is missing.
import type { Location } from '../../radio/geo/location';
import type { WeightedPoints } from '../../radio/geo/weighted-points';
import { gather } from './area-points';
import { stationsOf } from './network';
import type { Reception } from './reception';

export interface Place {
  location: Location;
  people: number;
}

export interface People {
  people: number;
  /** Most people first. They add up to `people`. */
  places: Place[];
  /** Set when each place stands for a cell of this side. */
  placeCellArcsec: number | null;
}

export interface Loss extends People {
  stationId: number | null;
  isOwnStation: boolean;
}

export interface AudienceCount {
  serviceAreaPeople: number;
  reachedPeople: number;
  servedPeople: number;
  /** Largest first. They add up to those reached less those served. */
  losses: Loss[];
  unreached: People;
}

export const MAX_PLACES = 100;

/** People may come in fractions. Rounding only the running total keeps every sum of the parts true. */
class Tally {
  private exact = 0;

  get people(): number {
    return Math.round(this.exact);
  }

  /** Returns by how many whole people the total grew. */
  add(people: number): number {
    const before = this.people;
    this.exact += people;
    return this.people - before;
  }
}

const mostPeopleFirst = <T extends { people: number }>(parts: T[]): T[] =>
  parts.filter(({ people }) => people > 0).sort((a, b) => b.people - a.people);

export function countAt(points: WeightedPoints, indices: number[], tally = new Tally()): People {
  const before = tally.people;
  const { kept, cellArcsec } = gather(points, indices, MAX_PLACES);
  const places = kept.map(({ index, people }) => ({
    location: { latitude: points.latitudes[index], longitude: points.longitudes[index] },
    people: tally.add(people),
  }));
  return { people: tally.people - before, places: mostPeopleFirst(places), placeCellArcsec: cellArcsec };
}

/** All the people of a lost point are put down to the station whose nuisance is strongest there. */
export function countAudience(points: WeightedPoints, reception: Reception): AudienceCount {
  const tally = new Tally();
  const stations = stationsOf(reception.network);
  const lostTo = stations.map((): number[] => []);
  const unreachedPoints: number[] = [];
  points.weights.forEach((people, point) => {
    if (reception.isServed(point)) tally.add(people);
    else (reception.isReached(point) ? lostTo[reception.worstStations[point]] : unreachedPoints).push(point);
  });
  const servedPeople = tally.people;
  const losses = stations.map(({ stationId }, station) => ({
    stationId,
    isOwnStation: station < reception.network.own.length,
    ...countAt(points, lostTo[station], tally),
  }));
  const reachedPeople = tally.people;
  const unreached = countAt(points, unreachedPoints, tally);
  return { serviceAreaPeople: tally.people, reachedPeople, servedPeople, losses: mostPeopleFirst(losses), unreached };
}
