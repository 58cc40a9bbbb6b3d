// What ITU-R P.1812 reads from a profile. None of it depends on the frequency or on the time.

/** The points from 0 to `last`, of which there are at least five. The arrays may be longer. */
export interface TerrainProfile {
  last: number;
  distancesKm: Float64Array;
  heightsM: Float64Array;
  /** On the ground at each point, or one height for all. */
  clutterM: Float64Array | number;
}

/** One object serves path after path, so that solving one allocates nothing. */
export class PathShape {
  distanceKm = NaN;
  /** The antennas above sea level. */
  transmitterM = NaN;
  receiverM = NaN;
  isObstructed = false;
  /** The tangents of the horizons' elevations, in m/km [76-81]. */
  transmitterSlope = NaN;
  receiverSlope = NaN;
  transmitterHorizonKm = NaN;
  receiverHorizonKm = NaN;
  /** The antennas over the smooth surface for diffraction [37], and over that for ducting [92]. */
  transmitterOverBaseM = NaN;
  receiverOverBaseM = NaN;
  transmitterOverDuctM = NaN;
  receiverOverDuctM = NaN;
  /** [93] */
  roughnessM = NaN;
  /** Bullington's edge, as its parameter ν over √(0.002 d / λ): on the ground and on the smooth surface, for each radius. */
  medianEdge = NaN;
  medianSmoothEdge = NaN;
  strongEdge = NaN;
  strongSmoothEdge = NaN;
}

export const elevationMrad = (slope: number): number => 1000 * Math.atan(slope / 1000);

function edgeOf(profile: TerrainProfile, isSmooth: boolean, fromM: number, toM: number, radiusKm: number): number {
  const { last, distancesKm, heightsM, clutterM } = profile;
  const d = distancesKm[last];
  let [outward, inward, nearest] = [-Infinity, -Infinity, -Infinity];
  for (let i = 1; i < last; i++) {
    const x = distancesKm[i];
    const y = d - x;
    const surfaceM = isSmooth ? 0 : heightsM[i] + (typeof clutterM === 'number' ? clutterM : clutterM[i]);
    const overM = surfaceM + (500 * x * y) / radiusKm - (fromM * y + toM * x) / d;
    outward = Math.max(outward, overM / x);
    inward = Math.max(inward, overM / y);
    nearest = Math.max(nearest, overM / Math.sqrt(x * y));
  }
  return nearest < 0 ? nearest : Math.sqrt(outward * inward);
}

export function measureProfile(
  shape: PathShape,
  profile: TerrainProfile,
  transmitterHeightM: number,
  receiverHeightM: number,
  radiusKm: number,
): void {
  const { last, distancesKm: x, heightsM: h } = profile;
  const d = x[last];
  const T = h[0] + transmitterHeightM;
  const R = h[last] + receiverHeightM;
  const bulge = 500 / radiusKm;
  let [eT, eR, nearest, C, gT, gR] = [-Infinity, -Infinity, -Infinity, -Infinity, -Infinity, -Infinity];
  let [j, k, closest, m0, m1] = [1, 1, 1, 0, 0];
  for (let i = 1; i <= last; i++) {
    const w = x[i] - x[i - 1];
    m0 += w * (h[i] + h[i - 1]);
    m1 += w * (h[i] * (2 * x[i] + x[i - 1]) + h[i - 1] * (x[i] + 2 * x[i - 1]));
    if (i === last) break;
    const y = d - x[i];
    const out = (h[i] - T) / x[i] - bulge * x[i];
    const back = (h[i] - R) / y - bulge * y;
    const c = h[i] - (T * y + R * x[i]) / d;
    const near = (c + bulge * x[i] * y) / Math.sqrt(x[i] * y);
    if (out > eT) [eT, j] = [out, i];
    if (back >= eR) [eR, k] = [back, i];
    if (near >= nearest) [nearest, closest] = [near, i];
    C = Math.max(C, c);
    gT = Math.max(gT, c / x[i]);
    gR = Math.max(gR, c / y);
  }
  shape.isObstructed = eT > (R - T) / d - bulge * d;
  if (!shape.isObstructed) [eT, eR, j, k] = [(R - T) / d - bulge * d, (T - R) / d - bulge * d, closest, closest];
  const zT = (2 * m0 * d - m1) / (d * d);
  const zR = (m1 - m0 * d) / (d * d);
  const HT = T - Math.min(h[0], C > 0 ? zT - (C * gT) / (gT + gR) : zT);
  const HR = R - Math.min(h[last], C > 0 ? zR - (C * gR) / (gT + gR) : zR);
  const [mT, mR] = [Math.min(h[0], zT), Math.min(h[last], zR)];
  shape.roughnessM = -Infinity;
  for (let i = j; i <= k; i++) shape.roughnessM = Math.max(shape.roughnessM, h[i] - mT - ((mR - mT) * x[i]) / d);
  shape.distanceKm = d;
  shape.transmitterM = T;
  shape.receiverM = R;
  shape.transmitterSlope = eT;
  shape.receiverSlope = eR;
  shape.transmitterHorizonKm = x[j];
  shape.receiverHorizonKm = d - x[k];
  shape.transmitterOverBaseM = HT;
  shape.receiverOverBaseM = HR;
  shape.transmitterOverDuctM = T - mT;
  shape.receiverOverDuctM = R - mR;
  shape.medianEdge = edgeOf(profile, false, T, R, radiusKm);
  shape.medianSmoothEdge = edgeOf(profile, true, HT, HR, radiusKm);
  shape.strongEdge = edgeOf(profile, false, T, R, 19113);
  shape.strongSmoothEdge = edgeOf(profile, true, HT, HR, 19113);
}
