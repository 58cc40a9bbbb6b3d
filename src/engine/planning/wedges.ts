import { bearingDeg } from '../../radio/geo/course';
import { RADIANS_PER_DEGREE } from '../../radio/geo/location';
import type { Curve } from '../../radio/propagation/curve';
import { type EffectiveHeights, RADIALS } from '../../radio/propagation/effective-heights';
import { PROFILE_LENGTH_KM } from '../../radio/propagation/ground-profile';

const EASTS = Float64Array.from({ length: RADIALS }, (_, radial) => Math.sin(radial * RADIANS_PER_DEGREE));
const NORTHS = Float64Array.from({ length: RADIALS }, (_, radial) => Math.cos(radial * RADIANS_PER_DEGREE));
/** Along a line, samples differ by at most this share of their distance: less where h1 still changes with it. */
const NEAR_STEP = 0.005;
const FAR_STEP = 0.02;
const SHORTEST_STEP_KM = 0.005;

/** A place on the mast's own plane, and the most field that may reach it. */
export interface Guarded {
  eastKm: number;
  northKm: number;
  distanceKm: number;
  azimuthDeg: number;
  allowedDbuVm: number;
}

export const guarded = (): Guarded => ({ eastKm: 0, northKm: 0, distanceKm: 0, azimuthDeg: 0, allowedDbuVm: 0 });

/** From −180 to 180, clockwise. */
export const turnDeg = (from: Guarded, to: Guarded): number => ((to.azimuthDeg - from.azimuthDeg + 540) % 360) - 180;

/** How far along a line a whole degree's radial crosses it. */
export function crossingShare(from: Guarded, to: Guarded, radial: number): number {
  return (
    (from.northKm * EASTS[radial] - from.eastKm * NORTHS[radial]) /
    ((to.eastKm - from.eastKm) * NORTHS[radial] - (to.northKm - from.northKm) * EASTS[radial])
  );
}

/** For each wedge between two whole degrees, the least ERP at which a place offered so far gets all the field it may. */
export class Wedges {
  readonly limitsDbk = new Float64Array(RADIALS).fill(Infinity);
  readonly azimuthsDeg = new Float64Array(RADIALS);
  readonly distancesKm = new Float64Array(RADIALS);

  /** The field takes its value at `nearestKm` for nearer points. */
  constructor(
    private readonly heights: EffectiveHeights,
    private readonly curve: Curve,
    private readonly nearestKm: number,
  ) {}

  /** A place on a whole degree counts for the wedges on both sides. */
  offer(azimuthDeg: number, distanceKm: number, allowedDbuVm: number): void {
    const atKm = Math.max(distanceKm, this.nearestKm);
    const limitDbk = allowedDbuVm - this.curve.at(this.heights.toward(azimuthDeg, atKm), atKm);
    const wedge = azimuthDeg | 0;
    this.lower(wedge % RADIALS, limitDbk, azimuthDeg, distanceKm);
    if (wedge === azimuthDeg) this.lower((wedge + RADIALS - 1) % RADIALS, limitDbk, azimuthDeg, distanceKm);
  }

  /** Offers a straight line but for its start. The field has its corners on whole degrees, so each crossing is a sample. */
  offerLine(from: Guarded, to: Guarded): void {
    const endDeg = from.azimuthDeg + turnDeg(from, to);
    const step = endDeg > from.azimuthDeg ? 1 : -1;
    const eastKm = to.eastKm - from.eastKm;
    const northKm = to.northKm - from.northKm;
    let lastShare = 0;
    let lastKm = from.distanceKm;
    let degree = step > 0 ? Math.floor(from.azimuthDeg) + 1 : Math.ceil(from.azimuthDeg) - 1;
    for (; (endDeg - degree) * step > 0; degree += step) {
      const radial = (degree + RADIALS) % RADIALS;
      const crossing = crossingShare(from, to, radial);
      const share = crossing > lastShare ? Math.min(crossing, 1) : lastShare;
      const distanceKm = Math.sqrt((from.eastKm + share * eastKm) ** 2 + (from.northKm + share * northKm) ** 2);
      this.offerBetween(from, to, lastShare, share, lastKm, distanceKm);
      this.offer(radial, distanceKm, from.allowedDbuVm + share * (to.allowedDbuVm - from.allowedDbuVm));
      lastShare = share;
      lastKm = distanceKm;
    }
    this.offerBetween(from, to, lastShare, 1, lastKm, to.distanceKm);
    this.offer(to.azimuthDeg, to.distanceKm, to.allowedDbuVm);
  }

  private offerBetween(from: Guarded, to: Guarded, first: number, last: number, firstKm: number, lastKm: number): void {
    const nearKm = Math.min(firstKm, lastKm);
    const stepKm = Math.max(SHORTEST_STEP_KM, nearKm * (nearKm < PROFILE_LENGTH_KM ? NEAR_STEP : FAR_STEP));
    const steps = Math.ceil(Math.abs(lastKm - firstKm) / stepKm);
    for (let step = 1; step < steps; step++) {
      const share = first + ((last - first) * step) / steps;
      const eastKm = from.eastKm + share * (to.eastKm - from.eastKm);
      const northKm = from.northKm + share * (to.northKm - from.northKm);
      this.offer(
        bearingDeg(eastKm, northKm),
        Math.sqrt(eastKm * eastKm + northKm * northKm),
        from.allowedDbuVm + share * (to.allowedDbuVm - from.allowedDbuVm),
      );
    }
  }

  private lower(wedge: number, limitDbk: number, azimuthDeg: number, distanceKm: number): void {
    if (limitDbk >= this.limitsDbk[wedge]) return;
    this.limitsDbk[wedge] = limitDbk;
    this.azimuthsDeg[wedge] = azimuthDeg;
    this.distancesKm[wedge] = distanceKm;
  }
}
