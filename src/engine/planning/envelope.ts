// The most that a site may radiate toward each bearing. The field on the boundary and each caused margin move dB for dB
// with the ERP toward a point, so it is a minimum over the points that lie that way.
import { pathBetween } from '../../radio/geo/geodesy';
import type { Location } from '../../radio/geo/location';
import type { Area } from '../../radio/geo/polygon';
import { AntennaPattern } from '../../radio/propagation/antenna-pattern';
import { NEAREST_KM } from '../../radio/propagation/boundary-peak';
import { Curve } from '../../radio/propagation/curve';
import { type EffectiveHeights, RADIALS } from '../../radio/propagation/effective-heights';
import { Field } from '../../radio/propagation/field';
import { carrierMhz, Technology } from '../../regulation/channels';
import type { Parameters } from '../../regulation/parameters';
import { interferingLevel, protectedLevel, protectionOf, type Signal } from '../../regulation/protection';
import { boundaryLimitDbuVm } from '../../regulation/rules/article-08-boundary-field';
import { protectedReachKm } from '../stations/reach';
import type { Party } from '../studies/pair-study';
import { outsideAreaKm } from '../studies/site-study';
import { walkBoundary } from './boundary-walk';
import { NeighborWedges } from './neighbor-wedges';
import { Wedges } from './wedges';

export { type Buildable, buildablePattern, type PatternLimits } from './buildable-pattern';

export interface EnvelopeSite extends Signal {
  location: Location;
  heights: EffectiveHeights;
}

/** A number is a neighbour's index. CAP is the caller's own `maxErpDbk`, and OUTSIDE a mast outside the boundary. */
export type Limiter = number | 'BOUNDARY' | 'CAP' | 'OUTSIDE';

/** Each list has one value for each whole degree, clockwise from true north. */
export interface Envelope {
  /** −Infinity where the mast is outside its area. */
  limitsDbk: number[];
  limitedBy: Limiter[];
  /** From the mast to the place that sets the limit, which is within a degree of the bearing. 0 where there is none. */
  azimuthsDeg: number[];
  distancesKm: number[];
}

/** What is kept in hand for the field between samples. */
const BOUNDARY_ALLOWANCE_DB = 0.03;
const NEIGHBOR_ALLOWANCE_DB = 0.15;

const OMNIDIRECTIONAL = new AntennaPattern(null, 0);

const filled = <T>(value: T): T[] => new Array<T>(RADIALS).fill(value);

export function flatEnvelope(limitDbk: number, limiter: Limiter): Envelope {
  return { limitsDbk: filled(limitDbk), limitedBy: filled(limiter), azimuthsDeg: filled(0), distancesKm: filled(0) };
}

/** Both ends of a wedge take its limit, so that a pattern which is linear between them stays under it. */
function lowerTo(envelope: Envelope, wedges: Wedges, allowanceDb: number, limiter: Limiter): void {
  for (let degree = 0; degree < RADIALS; degree++) {
    const before = (degree + RADIALS - 1) % RADIALS;
    const wedge = wedges.limitsDbk[before] < wedges.limitsDbk[degree] ? before : degree;
    const limitDbk = wedges.limitsDbk[wedge] - allowanceDb;
    if (limitDbk >= envelope.limitsDbk[degree]) continue;
    envelope.limitsDbk[degree] = limitDbk;
    envelope.limitedBy[degree] = limiter;
    envelope.azimuthsDeg[degree] = wedges.azimuthsDeg[wedge];
    envelope.distancesKm[degree] = wedges.distancesKm[wedge];
  }
}

/** Lowers an envelope to protect one more neighbour. */
export function protectNeighbor(
  envelope: Envelope,
  site: EnvelopeSite,
  neighbor: Party,
  limiter: number,
  parameters: Parameters,
): void {
  const ratioDb = protectionOf(neighbor.emitter, site, parameters)?.protectionRatioDb;
  if (ratioDb === undefined) return;
  const kilowatt = new Field(
    { site: site.location, heights: site.heights, erpDbk: 0, pattern: OMNIDIRECTIONAL },
    Curve.of(carrierMhz(site.channel, site.technology), interferingLevel(parameters).timePercent),
  );
  const { nearestInterfererKm } = parameters;
  const { limitsDbk } = envelope;
  const { distanceKm } = pathBetween(site.location, neighbor.emitter.site);
  const allowedDbuVm = protectedLevel(neighbor.emitter, parameters).fieldDbuVm - ratioDb - NEIGHBOR_ALLOWANCE_DB;
  const mayBind = (radiusKm: number): boolean =>
    allowedDbuVm - kilowatt.ceilingDbuVm(Math.max(distanceKm - radiusKm, nearestInterfererKm)) < Math.max(...limitsDbk);
  if (!mayBind(protectedReachKm(neighbor, parameters)) || !mayBind(neighbor.protectedArea.radiusKm)) return;
  const knownDbk = Float64Array.from(limitsDbk, (limitDbk, wedge) =>
    Math.max(limitDbk, limitsDbk[(wedge + 1) % RADIALS]),
  );
  const { wedges } = new NeighborWedges(neighbor.protectedArea, ratioDb, kilowatt, nearestInterfererKm, knownDbk);
  lowerTo(envelope, wedges, NEIGHBOR_ALLOWANCE_DB, limiter);
}

/**
 * A pattern that is under it at whole degrees, and linear in dB between them, keeps Art. 8 and causes no interference.
 * Art. 8 binds digital stations only. A low `maxErpDbk` spares most of the neighbours' work, and so does passing the same
 * boundary and neighbour objects for every site.
 */
export function envelopeOf(
  site: EnvelopeSite,
  boundary: Area | null,
  neighbors: readonly Party[],
  parameters: Parameters,
  maxErpDbk = Infinity,
): Envelope {
  const envelope = flatEnvelope(maxErpDbk, 'CAP');
  if (boundary && site.technology === Technology.DIGITAL) {
    if (outsideAreaKm(boundary, site.location) > 0) return flatEnvelope(-Infinity, 'OUTSIDE');
    const curve = Curve.of(carrierMhz(site.channel, site.technology), protectedLevel(site, parameters).timePercent);
    const wedges = new Wedges(site.heights, curve, NEAREST_KM);
    const allowedDbuVm = boundaryLimitDbuVm(parameters);
    walkBoundary(site.location, boundary, (from, to) => {
      from.allowedDbuVm = to.allowedDbuVm = allowedDbuVm;
      wedges.offerLine(from, to);
    });
    lowerTo(envelope, wedges, BOUNDARY_ALLOWANCE_DB, 'BOUNDARY');
  }
  neighbors.forEach((neighbor, index) => protectNeighbor(envelope, site, neighbor, index, parameters));
  return envelope;
}
