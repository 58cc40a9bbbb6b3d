// Why a design leaves some of the area and the people out. The totals are exact, and their causes are judged at samples.
import { Patch } from '../../engine/coverage/covered-area';
import { Cause, Obstacle, Shortfall, StopReason } from '../../engine/design/design';
import { locationsOf } from '../../engine/design/sample-area';
import { AIM_SECTOR_DEG, AIM_SECTORS, BY_BOUNDARY, BY_POWER_CAP, Trial } from '../../engine/design/scene';
import { AudienceCount } from '../../engine/reception/count-audience';
import { pathBetween } from '../../radio/geo/geodesy';
import { Location, round } from '../../radio/geo/location';
import { edgesOf, locationOf } from '../../radio/geo/polygon';
import { Selection } from './design-sites';
import { causeOf } from './design-texts';
import { DesignInputs } from './read-design-inputs';

/** A place with no usable site this near has no candidate. */
const CANDIDATE_WITHIN_KM = 40;
const MAX_JUDGED_CELLS = 400;

/** Near enough for telling which of several places is nearest. */
const apart = (a: Location, b: Location): number => (a.latitude - b.latitude) ** 2 + (a.longitude - b.longitude) ** 2;

function nearest<T>(items: readonly T[], place: Location, locate: (item: T) => Location): T | undefined {
  let [best, least]: [T | undefined, number] = [undefined, Infinity];
  for (const item of items) {
    const distance = apart(locate(item), place);
    if (distance < least) [best, least] = [item, distance];
  }
  return best;
}

const siteOf = ({ candidate }: Trial): Location => candidate.location;

class Blame {
  constructor(
    private readonly inputs: DesignInputs,
    private readonly selection: Selection,
    private readonly stopReason: StopReason,
  ) {}

  forCell(place: Location, cell: number | null): Cause {
    const { trials } = this.selection;
    return (
      this.forNotChoosing(trials.filter(({ isCovered }) => cell !== null && isCovered[cell])) ??
      this.forNearest(trials, place)
    );
  }

  forPoint(place: Location, point: number): Cause {
    const { trials } = this.selection;
    const strongEnough = trials.filter(({ isWithinPower }) => isWithinPower[point]);
    const cause = this.forNotChoosing(trials.filter(({ isServed }) => isServed[point]));
    if (cause) return cause;
    if (strongEnough.length > 0) return this.forNearest(strongEnough, place);
    const closest = nearest(trials, place, siteOf);
    const isShadowed =
      closest && closest.elevationM !== null && this.isNear(closest, place) && !this.selection.lacksMain;
    return isShadowed ? causeOf(Obstacle.TERRAIN_SHADOW) : this.forNearest(trials, place);
  }

  /** Beside a place that is served, only the ground can make the difference, if there is any. */
  forLocalGap(): Cause {
    const isLevel = this.selection.trials.every(({ elevationM }) => elevationM === null);
    return causeOf(isLevel ? Obstacle.SMALL_GAIN : Obstacle.TERRAIN_SHADOW);
  }

  forNeighbor(stationId: number | null): Cause {
    return causeOf(
      Obstacle.NEIGHBOR,
      this.inputs.neighbors.find((each) => each.stationId === stationId),
    );
  }

  private isNear(trial: Trial, place: Location): boolean {
    return pathBetween(siteOf(trial), place).distanceKm <= CANDIDATE_WITHIN_KM;
  }

  private forNotChoosing(helpers: Trial[]): Cause | null {
    if (helpers.length === 0 || this.stopReason === StopReason.BLOCKED) return null;
    return causeOf(this.stopReason === StopReason.MAX_STATIONS ? Obstacle.STATION_CAP : Obstacle.SMALL_GAIN);
  }

  /** What holds the nearest site down in the place's direction, or bars a nearer one altogether. */
  private forNearest(trials: Trial[], place: Location): Cause {
    if (this.selection.lacksMain) return causeOf(Obstacle.MAIN_POWER);
    const trial = nearest(trials, place, siteOf);
    const barred = nearest(this.selection.barred, place, ({ location }) => location);
    if (barred && (!trial || apart(barred.location, place) < apart(siteOf(trial), place)))
      return this.forLimiter(barred.limiter);
    if (!trial || !this.isNear(trial, place)) return causeOf(Obstacle.NO_CANDIDATE);
    const sector = Math.floor(pathBetween(siteOf(trial), place).azimuthDeg / AIM_SECTOR_DEG) % AIM_SECTORS;
    return this.forLimiter(trial.limiters[sector]);
  }

  private forLimiter(limiter: number): Cause {
    if (limiter === BY_BOUNDARY) return causeOf(Obstacle.BOUNDARY);
    if (limiter !== BY_POWER_CAP) return causeOf(Obstacle.NEIGHBOR, this.inputs.neighbors[limiter]);
    const isUnderMain = this.selection.scene.maxErpDbk < this.inputs.request.maxErpDbk - 0.01;
    return causeOf(isUnderMain ? Obstacle.MAIN_POWER : Obstacle.POWER_CAP);
  }
}

/** Most people first, and then most area. They add up to the gap's area and to the people who are not served. */
export function findShortfalls(
  inputs: DesignInputs,
  selection: Selection,
  stopReason: StopReason,
  gap: Patch,
  audience: AudienceCount | null,
): Shortfall[] {
  const { scene, tally } = selection;
  const blame = new Blame(inputs, selection, stopReason);
  const shortfalls = new Map<string, Shortfall>();
  const add = (cause: Cause, areaKm2: number, people: number): void => {
    const key = `${cause.obstacle} ${cause.stationId}`;
    const sum = shortfalls.get(key) ?? { ...cause, areaKm2: 0, people: 0 };
    shortfalls.set(key, { ...sum, areaKm2: sum.areaKm2 + areaKm2, people: audience && (sum.people ?? 0) + people });
  };

  if (gap.areaKm2 > 0) {
    const cells = locationsOf(scene.cells);
    const open = [...cells.keys()].filter((cell) => !tally.isCovered[cell] && scene.cells.weights[cell] > 0);
    const judged = open.filter((_, index) => index % Math.ceil(open.length / MAX_JUDGED_CELLS) === 0);
    for (const cell of judged) add(blame.forCell(cells[cell], cell), gap.areaKm2 / judged.length, 0);
    // A sliver can lie between all the cells.
    if (judged.length === 0) add(blame.forCell(locationOf(edgesOf(gap.geometry)[0][0]), null), gap.areaKm2, 0);
  }
  const points = locationsOf(scene.audience);
  if (audience) {
    for (const { stationId, isOwnStation, people } of audience.losses) {
      add(isOwnStation ? causeOf(Obstacle.OWN_TIMING) : blame.forNeighbor(stationId), 0, people);
    }
    for (const { location, people } of audience.unreached.places) {
      const point = nearest([...points.keys()], location, (index) => points[index])!;
      // The search took the place as served where it was gathered with one that is.
      add(tally.isServed[point] ? blame.forLocalGap() : blame.forPoint(location, point), 0, people);
    }
  }
  return [...shortfalls.values()]
    .map((shortfall) => ({ ...shortfall, areaKm2: round(shortfall.areaKm2, 3) }))
    .sort((a, b) => (b.people ?? 0) - (a.people ?? 0) || b.areaKm2 - a.areaKm2);
}
