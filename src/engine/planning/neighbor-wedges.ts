// Art. 16 by bearing. As the worst-point search does, it samples both stations' radials and then closes in, but in every wedge.
import { pathBetween, type Polar } from '../../radio/geo/geodesy';
import { RADIANS_PER_DEGREE } from '../../radio/geo/location';
import { Viewpoint } from '../../radio/geo/viewpoint';
import { RADIALS } from '../../radio/propagation/effective-heights';
import type { Field } from '../../radio/propagation/field';
import { RING_RATIO, ringsBetweenKm, SAMPLE_SIZE, type ServedArea } from '../../radio/propagation/served-area';
import { LINE_SIZE, linesOf } from './served-lines';
import { guarded, type Guarded, Wedges } from './wedges';

/** A sample this much above a wedge's limit may still lie beside a lower point. */
const PROMISING_DB = 3;
const EDGE_BISECTIONS = 8;
const REFINEMENT_LEVELS = 6;
const CEILING_BINS = 256;

export class NeighborWedges {
  readonly wedges: Wedges;
  private readonly fromMast: Viewpoint;
  private readonly fromVictim: Viewpoint;
  private readonly towardVictim: Polar;

  /** `kilowatt` is the mast's unwanted field at 0 dBk. A wedge's limit is exact only where it is under `knownDbk`. */
  constructor(
    private readonly area: ServedArea,
    private readonly ratioDb: number,
    private readonly kilowatt: Field,
    private readonly nearestKm: number,
    private readonly knownDbk: Float64Array,
  ) {
    const [victim, mast] = [area.field.antenna.site, kilowatt.antenna.site];
    this.wedges = new Wedges(kilowatt.antenna.heights, kilowatt.curve, nearestKm);
    this.fromMast = new Viewpoint(mast, victim);
    this.fromVictim = new Viewpoint(victim, mast);
    this.towardVictim = pathBetween(mast, victim);
    this.offerVictimLines();
    this.offerOwnRadials();
    for (let wedge = 0; wedge < RADIALS; wedge++) {
      if (this.wedges.limitsDbk[wedge] < knownDbk[wedge] + PROMISING_DB) this.refine(wedge);
    }
  }

  private ceilingDbuVm(distanceKm: number): number {
    return this.kilowatt.ceilingDbuVm(Math.max(distanceKm, this.nearestKm));
  }

  /** A sample that allows more than this cannot lead to the wedge's limit. */
  private worthDbk(wedge: number): number {
    return Math.min(this.knownDbk[wedge] + PROMISING_DB, this.wedges.limitsDbk[wedge]);
  }

  private place(point: Guarded, lines: Float32Array, at: number): void {
    this.fromMast.look(lines[at], lines[at + 1]);
    const { azimuthDeg, distanceKm } = this.fromMast;
    point.azimuthDeg = azimuthDeg;
    point.distanceKm = distanceKm;
    point.eastKm = distanceKm * Math.sin(azimuthDeg * RADIANS_PER_DEGREE);
    point.northKm = distanceKm * Math.cos(azimuthDeg * RADIANS_PER_DEGREE);
    point.allowedDbuVm = lines[at + 2] - this.ratioDb;
  }

  private offerVictimLines(): void {
    const { fromVictim, area } = this;
    fromVictim.look(0, 0);
    const mastEastKm = fromVictim.distanceKm * Math.sin(fromVictim.azimuthDeg * RADIANS_PER_DEGREE);
    const mastNorthKm = fromVictim.distanceKm * Math.cos(fromVictim.azimuthDeg * RADIANS_PER_DEGREE);
    const binKm = (fromVictim.distanceKm + area.radiusKm + 1e-3) / CEILING_BINS;
    const ceilings = Float64Array.from({ length: CEILING_BINS + 1 }, (_, bin) => this.ceilingDbuVm(bin * binKm));
    const mostDbk = Math.max(...this.knownDbk) + PROMISING_DB;
    const lines = linesOf(area);
    const [from, to] = [guarded(), guarded()];
    for (let at = 0; at < lines.length; at += LINE_SIZE) {
      const end = at + SAMPLE_SIZE;
      const lengthKm = Math.abs(lines[end] - lines[at]) + Math.abs(lines[end + 1] - lines[at + 1]);
      const apartKm = Math.sqrt((lines[at] - mastEastKm) ** 2 + (lines[at + 1] - mastNorthKm) ** 2);
      const ceilingDbuVm = ceilings[(Math.max(0, apartKm - lengthKm) / binKm) | 0];
      if (Math.min(lines[at + 2], lines[end + 2]) - this.ratioDb - ceilingDbuVm > mostDbk) continue;
      this.place(from, lines, at);
      this.place(to, lines, end);
      this.wedges.offerLine(from, to);
    }
  }

  /** Offers a place if the victim serves it, and tells whether it does. */
  private offer(azimuthDeg: number, distanceKm: number): boolean {
    const { fromVictim, area } = this;
    const azimuthRad = azimuthDeg * RADIANS_PER_DEGREE;
    fromVictim.look(distanceKm * Math.sin(azimuthRad), distanceKm * Math.cos(azimuthRad));
    const wantedDbuVm = area.field.at(fromVictim.azimuthDeg, fromVictim.distanceKm);
    if (wantedDbuVm < area.levelDbuVm) return false;
    this.wedges.offer(azimuthDeg, distanceKm, wantedDbuVm - this.ratioDb);
    return true;
  }

  private approachEdge(azimuthDeg: number, servedKm: number, unservedKm: number): void {
    for (let step = 0; step < EDGE_BISECTIONS; step++) {
      const middleKm = (servedKm + unservedKm) / 2;
      if (this.offer(azimuthDeg, middleKm)) servedKm = middleKm;
      else unservedKm = middleKm;
    }
  }

  private offerOwnRadials(): void {
    const { azimuthDeg: victimDeg, distanceKm: victimKm } = this.towardVictim;
    const reachKm = this.area.radiusKm * RING_RATIO;
    const ringsKm = [
      ...[0.001, 0.2, 0.4, 0.6, 0.8, 1].map((share) => share * this.nearestKm),
      ...ringsBetweenKm(this.nearestKm * 1.01, (victimKm + reachKm) * RING_RATIO),
    ];
    const floorsDbk = ringsKm.map((ringKm) => this.area.levelDbuVm - this.ratioDb - this.ceilingDbuVm(ringKm));
    for (let radial = 0; radial < RADIALS; radial++) {
      const alongKm = victimKm * Math.cos((radial - victimDeg) * RADIANS_PER_DEGREE);
      const halfChordKm = Math.sqrt(reachKm ** 2 - (victimKm ** 2 - alongKm ** 2));
      let wasServed = false;
      for (let ring = 0; ring < ringsKm.length && halfChordKm > 0; ring++) {
        const ringKm = ringsKm[ring];
        const isServed = Math.abs(ringKm - alongKm) <= halfChordKm && this.offer(radial, ringKm);
        if (ring > 0 && isServed && !wasServed) this.approachEdge(radial, ringKm, ringsKm[ring - 1]);
        if (wasServed && !isServed) this.approachEdge(radial, ringsKm[ring - 1], ringKm);
        wasServed = isServed;
        if (floorsDbk[ring] > Math.max(this.worthDbk(radial), this.worthDbk((radial + RADIALS - 1) % RADIALS))) break;
      }
    }
  }

  /** Tries a 3 × 3 grid around the wedge's lowest place, at half the size each time. */
  private refine(wedge: number): void {
    const { azimuthsDeg, distancesKm } = this.wedges;
    let stepDeg = 0.5;
    let stepKm = Math.max(distancesKm[wedge], this.nearestKm) * (RING_RATIO - 1) * 0.5;
    for (let level = 0; level < REFINEMENT_LEVELS; level++, stepDeg /= 2, stepKm /= 2) {
      const centerDeg = wedge + ((azimuthsDeg[wedge] - wedge + 360) % 360);
      const centerKm = distancesKm[wedge];
      for (let cell = 0; cell < 9; cell++) {
        const azimuthDeg = centerDeg + ((cell % 3) - 1) * stepDeg;
        if (cell === 4 || azimuthDeg < wedge || azimuthDeg > wedge + 1) continue;
        this.offer(azimuthDeg, Math.max(1e-4, centerKm + (Math.floor(cell / 3) - 1) * stepKm));
      }
    }
  }
}
