// The least of D − U over a served area. Each field is rugged on the scale of its own radials and smooth between
// them, so the search samples both stations' radials, and then closes in on the most promising samples.
import { destination, normalizeAzimuthDeg, pathBetween, type Polar } from '../geo/geodesy';
import { type Location, RADIANS_PER_DEGREE } from '../geo/location';
import { Viewpoint } from '../geo/viewpoint';
import { RADIALS, SECTOR_DEG } from './effective-heights';
import type { Field } from './field';
import { RING_RATIO, ringsBetweenKm, SAMPLE_SIZE, type ServedArea } from './served-area';

export interface WorstPoint {
  /** The wanted field less the unwanted one. */
  differenceDb: number;
  location: Location;
}

/** A place, around one of the two stations. */
interface Candidate extends Polar {
  differenceDb: number;
  isAroundVictim: boolean;
}

/** A sample this much above the best may still lie beside a lower point. */
const PROMISING_DB = 3;
const REFINED_PER_STATION = 10;
const REFINEMENT_LEVELS = 6;
const MOVES_PER_LEVEL = 4;
const EDGE_BISECTIONS = 6;
const CEILING_BINS = 128;
/** Covers the difference between a distance on the victim's plane and one on the ground. */
const REACH_ALLOWANCE = 1.02;

/** Null when the difference is nowhere under `belowDb`. U takes its value at `nearestKm` for nearer points. */
export function findWorstPoint(
  area: ServedArea,
  unwanted: Field,
  nearestKm: number,
  belowDb: number,
): WorstPoint | null {
  return new Search(area, unwanted, nearestKm, belowDb).run();
}

class Search {
  private readonly fromInterferer: Viewpoint;
  private readonly fromVictim: Viewpoint;
  private readonly towardVictim: Polar;
  /** By the interferer's sector: no point farther than this can be promising. */
  private readonly reachesKm: number[];
  private leastDb: number;

  constructor(
    private readonly area: ServedArea,
    private readonly unwanted: Field,
    private readonly nearestKm: number,
    private readonly belowDb: number,
  ) {
    const [victim, interferer] = [area.field.antenna.site, unwanted.antenna.site];
    this.fromInterferer = new Viewpoint(interferer, victim);
    this.fromVictim = new Viewpoint(victim, interferer);
    this.towardVictim = pathBetween(interferer, victim);
    this.reachesKm = unwanted
      .sectorReachesKm(area.levelDbuVm - belowDb - PROMISING_DB)
      .map((reachKm) => (reachKm > nearestKm ? reachKm : 0));
    this.leastDb = belowDb;
  }

  run(): WorstPoint | null {
    const samples = [this.sampleVictimRadials(), this.sampleInterfererRadials()];
    const refined = samples.flatMap((bests) => this.mostPromising(bests)).map((start) => this.refine(start));
    const worst = refined.sort((a, b) => a.differenceDb - b.differenceDb).at(0);
    if (!worst || worst.differenceDb >= this.belowDb) return null;
    const { site } = (worst.isAroundVictim ? this.area.field : this.unwanted).antenna;
    return { differenceDb: worst.differenceDb, location: destination(site, worst.azimuthDeg, worst.distanceKm) };
  }

  private unwantedDbuVm(azimuthDeg: number, distanceKm: number): number {
    return this.unwanted.at(azimuthDeg, Math.max(distanceKm, this.nearestKm));
  }

  /** Infinity outside the served area. */
  private differenceDb(isAroundVictim: boolean, azimuthDeg: number, distanceKm: number): number {
    const other = isAroundVictim ? this.fromInterferer : this.fromVictim;
    const azimuthRad = azimuthDeg * RADIANS_PER_DEGREE;
    other.look(distanceKm * Math.sin(azimuthRad), distanceKm * Math.cos(azimuthRad));
    const { field, levelDbuVm } = this.area;
    const wanted = isAroundVictim ? field.at(azimuthDeg, distanceKm) : field.at(other.azimuthDeg, other.distanceKm);
    if (wanted < levelDbuVm) return Infinity;
    return (
      wanted -
      (isAroundVictim
        ? this.unwantedDbuVm(other.azimuthDeg, other.distanceKm)
        : this.unwantedDbuVm(azimuthDeg, distanceKm))
    );
  }

  /** The best sample of each of the victim's sectors. A ceiling on U by distance spares most of them the work. */
  private sampleVictimRadials(): Candidate[] {
    const { fromInterferer: view, fromVictim } = this;
    fromVictim.look(0, 0);
    const mastEastKm = fromVictim.distanceKm * Math.sin(fromVictim.azimuthDeg * RADIANS_PER_DEGREE);
    const mastNorthKm = fromVictim.distanceKm * Math.cos(fromVictim.azimuthDeg * RADIANS_PER_DEGREE);
    const firstKm = Math.max(0, fromVictim.distanceKm - this.area.radiusKm);
    const binKm = (2 * this.area.radiusKm + 1e-3) / CEILING_BINS;
    const ceilings = Float64Array.from({ length: CEILING_BINS + 1 }, (_, bin) =>
      this.unwanted.ceilingDbuVm(Math.max(this.nearestKm, firstKm + bin * binKm)),
    );
    const reachKm = REACH_ALLOWANCE * Math.max(...this.reachesKm);

    return this.area.sectors.map((samples) => {
      let bestDb = Infinity;
      let best = 0;
      for (let at = 0; at < samples.length; at += SAMPLE_SIZE) {
        const eastKm = samples[at] - mastEastKm;
        const northKm = samples[at + 1] - mastNorthKm;
        const fromMastKm = Math.sqrt(eastKm * eastKm + northKm * northKm);
        if (fromMastKm > reachKm) continue;
        const bin = ((fromMastKm - firstKm) / binKm) | 0;
        if (samples[at + 2] - ceilings[bin] > Math.min(bestDb, this.leastDb + PROMISING_DB)) continue;
        view.look(samples[at], samples[at + 1]);
        const differenceDb = samples[at + 2] - this.unwantedDbuVm(view.azimuthDeg, view.distanceKm);
        if (differenceDb < bestDb) {
          bestDb = differenceDb;
          best = at;
        }
      }
      this.leastDb = Math.min(this.leastDb, bestDb);
      return {
        differenceDb: bestDb,
        isAroundVictim: true,
        azimuthDeg: normalizeAzimuthDeg(Math.atan2(samples[best], samples[best + 1]) / RADIANS_PER_DEGREE),
        distanceKm: Math.hypot(samples[best], samples[best + 1]),
      };
    });
  }

  /** The best sample of each of the interferer's radials, out to where its field can no longer matter. */
  private sampleInterfererRadials(): Candidate[] {
    const { radiusKm, levelDbuVm } = this.area;
    const { azimuthDeg: victimDeg, distanceKm: victimKm } = this.towardVictim;
    const innerRingsKm = [0.001, 0.2, 0.4, 0.6, 0.8, 1].map((share) => share * this.nearestKm);
    const ringsKm = [...innerRingsKm, ...ringsBetweenKm(this.nearestKm * 1.01, victimKm + radiusKm)].filter(
      (ringKm) =>
        ringKm >= victimKm - radiusKm &&
        levelDbuVm - this.unwanted.ceilingDbuVm(Math.max(ringKm / RING_RATIO, this.nearestKm)) <= this.leastDb,
    );

    return Array.from({ length: RADIALS }, (_, radial) => {
      const best = { differenceDb: Infinity, isAroundVictim: false, azimuthDeg: radial, distanceKm: 0 };
      const alongKm = victimKm * Math.cos((radial - victimDeg) * RADIANS_PER_DEGREE);
      const halfChordKm = Math.sqrt(radiusKm ** 2 - (victimKm ** 2 - alongKm ** 2));
      const reachKm = this.reachesKm[Math.floor(radial / SECTOR_DEG)];
      let previousKm = NaN;
      let wasServed = false;
      for (const ringKm of ringsKm) {
        if (ringKm > reachKm * RING_RATIO ** 2) break;
        if (!(Math.abs(ringKm - alongKm) <= halfChordKm)) continue;
        const differenceDb = this.differenceDb(false, radial, ringKm);
        const isServed = differenceDb < Infinity;
        if (differenceDb < best.differenceDb) {
          best.differenceDb = differenceDb;
          best.distanceKm = ringKm;
        }
        if (previousKm > 0 && isServed !== wasServed) {
          this.approachEdge(best, isServed ? ringKm : previousKm, isServed ? previousKm : ringKm);
        }
        previousKm = ringKm;
        wasServed = isServed;
      }
      this.leastDb = Math.min(this.leastDb, best.differenceDb);
      return best;
    });
  }

  private approachEdge(best: Candidate, servedKm: number, unservedKm: number): void {
    for (let step = 0; step < EDGE_BISECTIONS; step++) {
      const middleKm = (servedKm + unservedKm) / 2;
      const differenceDb = this.differenceDb(best.isAroundVictim, best.azimuthDeg, middleKm);
      if (differenceDb === Infinity) unservedKm = middleKm;
      else servedKm = middleKm;
      if (differenceDb < best.differenceDb) {
        best.differenceDb = differenceDb;
        best.distanceKm = middleKm;
      }
    }
  }

  /** The lowest radials, those lower than both their neighbours first, so that one valley does not take every place. */
  private mostPromising(bests: Candidate[]): Candidate[] {
    const promising = bests
      .filter(({ differenceDb }) => differenceDb < this.leastDb + PROMISING_DB)
      .sort((a, b) => a.differenceDb - b.differenceDb);
    const valleys = new Set(
      bests.filter(
        ({ differenceDb }, radial) =>
          differenceDb <= Math.min(bests.at(radial - 1)!.differenceDb, bests[(radial + 1) % RADIALS].differenceDb),
      ),
    );
    const lowestValleys = promising.filter((candidate) => valleys.has(candidate)).slice(0, REFINED_PER_STATION / 2);
    return [...new Set([...lowestValleys, ...promising])].slice(0, REFINED_PER_STATION);
  }

  /** Moves to the lowest point of a 5 × 5 grid around the candidate, and halves the grid when it stays. */
  private refine(start: Candidate): Candidate {
    const best = { ...start };
    let stepDeg = 0.5;
    let stepKm = (Math.max(start.distanceKm, start.isAroundVictim ? 0 : this.nearestKm) * (RING_RATIO - 1)) / 2;
    for (let level = 0; level < REFINEMENT_LEVELS; level++, stepDeg /= 2, stepKm /= 2) {
      for (let move = 0; move < MOVES_PER_LEVEL; move++) {
        const { azimuthDeg: centerDeg, distanceKm: centerKm, differenceDb: centerDb } = best;
        for (let cell = 0; cell < 25; cell++) {
          const azimuthDeg = normalizeAzimuthDeg(centerDeg + ((cell % 5) - 2) * stepDeg);
          const distanceKm = Math.max(1e-4, centerKm + (Math.floor(cell / 5) - 2) * stepKm);
          const differenceDb = this.differenceDb(best.isAroundVictim, azimuthDeg, distanceKm);
          if (differenceDb >= best.differenceDb) continue;
          best.differenceDb = differenceDb;
          best.azimuthDeg = azimuthDeg;
          best.distanceKm = distanceKm;
        }
        if (best.differenceDb > centerDb - 0.005) break;
      }
    }
    return best;
  }
}
