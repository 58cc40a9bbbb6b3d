// ITU-R P.1812 over land, equation by equation. It is also the benchmark's baseline, so it wastes nothing: typed arrays,
// plain loops, one arctangent for each horizon, and the geometry worked out once for all the time percentages.
const { abs, acos, atan, cbrt, cos, exp, log, log10, max, min, PI, sqrt, tanh } = Math;

/** Distances in km, heights in m, and f in GHz. */
export interface PlainPath {
  x: Float64Array;
  h: Float64Array;
  clutter: Float64Array;
  txAglM: number;
  rxAglM: number;
  f: number;
  isVertical: boolean;
  middleLatitude: number;
  dN: number;
  N0: number;
}

function Q(z: number): number {
  const t = sqrt(-2 * log(z));
  return (
    t - (2.515516698 + 0.802853 * t + 0.010328 * t * t) / (1 + 1.432788 * t + 0.189269 * t * t + 0.001308 * t * t * t)
  );
}

/** Without a surface, the ground is at zero. */
function bullington(
  { x, h, clutter, f }: PlainPath,
  hasSurface: boolean,
  U: number,
  V: number,
  radius: number,
): number {
  const n = x.length - 1;
  const d = x[n];
  const bulge = 500 / radius;
  const slope = (V - U) / d;
  let fromT = -Infinity;
  let fromR = -Infinity;
  let W = -Infinity;
  for (let i = 1; i < n; i++) {
    const o = (hasSurface ? h[i] + clutter[i] : 0) + bulge * x[i] * (d - x[i]) - U - slope * x[i];
    fromT = max(fromT, o / x[i]);
    fromR = max(fromR, o / (d - x[i]));
  }
  if (fromT >= 0) W = sqrt(fromT * fromR);
  for (let i = 1; fromT < 0 && i < n; i++) {
    const o = (hasSurface ? h[i] + clutter[i] : 0) + bulge * x[i] * (d - x[i]) - U - slope * x[i];
    W = max(W, o / sqrt(x[i] * (d - x[i])));
  }
  const v = W * sqrt((0.002 * d * f) / 0.2998);
  const K = v > -0.78 ? 6.9 + 20 * log10(sqrt((v - 0.1) ** 2 + 1) + v - 0.1) : 0;
  return K + (1 - exp(-K / 6)) * (10 + 0.02 * d);
}

function firstTerm({ f, isVertical }: PlainPath, d: number, HT: number, HR: number, radius: number): number {
  const conduction = (0.054 / f) ** 2;
  const k = (0.036 / cbrt(radius * f) / sqrt(sqrt(441 + conduction))) * (isVertical ? sqrt(484 + conduction) : 1);
  const eta = (1 + 1.6 * k ** 2 + 0.67 * k ** 4) / (1 + 4.5 * k ** 2 + 1.53 * k ** 4);
  const X = 21.88 * eta * d * cbrt(f / radius ** 2);
  const gain = (H: number) => {
    const Y = 0.9575 * eta ** 2 * H * cbrt(f ** 2 / radius);
    return max(2 + 20 * log10(k), Y > 2 ? 17.6 * sqrt(Y - 1.1) - 5 * log10(Y - 1.1) - 8 : 20 * log10(Y + 0.1 * Y ** 3));
  };
  return -(X >= 1.6 ? 11 + 10 * log10(X) - 17.6 * X : -20 * log10(X) - 5.6488 * X ** 1.425) - gain(HT) - gain(HR);
}

function sphere(path: PlainPath, d: number, HT: number, HR: number, radius: number): number {
  const grazing = 500 * (d / (sqrt(HT) + sqrt(HR))) ** 2;
  if (radius <= grazing) return firstTerm(path, d, HT, HR, radius);
  const m = (250 * d * d) / (radius * (HT + HR));
  const w = (HT - HR) / (HT + HR);
  const b = 2 * sqrt((m + 1) / (3 * m)) * cos(PI / 3 + acos(1.5 * w * sqrt((3 * m) / (m + 1) ** 3)) / 3);
  const d1 = (d * (1 + b)) / 2;
  const d2 = d - d1;
  const gap = ((HT - (500 * d1 * d1) / radius) * d2 + (HR - (500 * d2 * d2) / radius) * d1) / d;
  const need = 17.456 * sqrt((d1 * d2 * 0.2998) / (path.f * d));
  return gap > need ? 0 : (1 - gap / need) * max(0, firstTerm(path, d, HT, HR, grazing));
}

function horizons({ x, h }: PlainPath, T: number, R: number, a: number) {
  const n = x.length - 1;
  const d = x[n];
  const bulge = 500 / a;
  let tanT = -Infinity;
  let tanR = -Infinity;
  let j = 0;
  let k = 0;
  for (let i = 1; i < n; i++) {
    const fromT = (h[i] - T) / x[i] - bulge * x[i];
    const fromR = (h[i] - R) / (d - x[i]) - bulge * (d - x[i]);
    if (fromT > tanT) j = i;
    if (fromR >= tanR) k = i;
    tanT = max(tanT, fromT);
    tanR = max(tanR, fromR);
  }
  if (tanT <= (R - T) / d - bulge * d) {
    tanT = (R - T) / d - bulge * d;
    tanR = (T - R) / d - bulge * d;
    let nearest = -Infinity;
    for (let i = 1; i < n; i++) {
      const v = (h[i] - T - ((R - T) / d) * x[i] + bulge * x[i] * (d - x[i])) / sqrt(x[i] * (d - x[i]));
      if (v >= nearest) j = k = i;
      nearest = max(nearest, v);
    }
  }
  return { eT: 1000 * atan(tanT / 1000), eR: 1000 * atan(tanR / 1000), j, k };
}

function bases({ x, h }: PlainPath, T: number, R: number, j: number, k: number) {
  const n = x.length - 1;
  const d = x[n];
  let M0 = 0;
  let M1 = 0;
  for (let i = 1; i <= n; i++) {
    M0 += (x[i] - x[i - 1]) * (h[i] + h[i - 1]);
    M1 += (x[i] - x[i - 1]) * (h[i] * (2 * x[i] + x[i - 1]) + h[i - 1] * (x[i] + 2 * x[i - 1]));
  }
  const zT = (2 * M0 * d - M1) / d ** 2;
  const zR = (M1 - M0 * d) / d ** 2;
  let C = -Infinity;
  let gT = -Infinity;
  let gR = -Infinity;
  for (let i = 1; i < n; i++) {
    const c = h[i] - T - ((R - T) / d) * x[i];
    C = max(C, c);
    gT = max(gT, c / x[i]);
    gR = max(gR, c / (d - x[i]));
  }
  const mT = min(h[0], zT);
  const mR = min(h[n], zR);
  let rough = -Infinity;
  for (let i = j; i <= k; i++) rough = max(rough, h[i] - mT - ((mR - mT) / d) * x[i]);
  const HT = T - min(h[0], C > 0 ? zT - (C * gT) / (gT + gR) : zT);
  const HR = R - min(h[n], C > 0 ? zR - (C * gR) / (gT + gR) : zR);
  return { HT, HR, uT: T - mT, uR: R - mR, rough };
}

/** The basic transmission loss at half of the locations, for each time percentage. */
export function plainLossesDb(path: PlainPath, percents: number[]): number[] {
  const { x, h, f } = path;
  const d = x[x.length - 1];
  const T = h[0] + path.txAglM;
  const R = h[h.length - 1] + path.rxAglM;
  const a = (6371 * 157) / (157 - path.dN);
  const phi = abs(path.middleLatitude);
  const tau = 1 - exp(-0.000412 * d ** 2.41);
  const mu = min(1, (10 ** (-d / (16 - 6.6 * tau)) + 10 ** (-2.48 - 1.77 * tau)) ** 0.2);
  const beta0 = 10 ** (1.67 - 0.015 * phi) * mu ** (0.065 + 0.0176 * phi);
  const { eT, eR, j, k } = horizons(path, T, R, a);
  const { HT, HR, uT, uR, rough } = bases(path, T, R, j, k);
  const sT = x[j];
  const sR = d - x[k];
  const theta = (1000 * d) / a + eT + eR;

  const Lfree = 92.4 + 20 * log10(f) + 10 * log10(d * d + ((T - R) / 1000) ** 2);
  const Llos = (t: number) => Lfree + 2.6 * (1 - exp(-(sT + sR) / 10)) * log10(t / 50);
  const D = (radius: number) =>
    bullington(path, true, T, R, radius) +
    max(0, sphere(path, d, HT, HR, radius) - bullington(path, false, HT, HR, radius));
  const D50 = D(a);
  const Dbeta = percents.some((p) => p < 50) ? D(19113) : D50;

  const shielding = (e: number, s: number) =>
    e <= 0.1 * s ? 0 : 20 * log10(1 + 0.361 * (e - 0.1 * s) * sqrt(f * s)) + 0.264 * (e - 0.1 * s) * cbrt(f);
  const ductAngle = (1000 * d) / a + min(eT, 0.1 * sT) + min(eR, 0.1 * sR);
  const coupling = 102.45 + 20 * log10(f * (sT + sR)) + (f < 0.5 ? 45.375 - 137 * f + 92.5 * f * f : 0);
  const fixedDuct = coupling + shielding(eT, sT) + shielding(eR, sR) + 5e-5 * a * cbrt(f) * ductAngle;
  const alpha = max(-3.4, -0.6 - 3.5e-9 * d ** 3.1 * tau);
  const muG = min(1, ((500 * d * d) / (a * (sqrt(uT) + sqrt(uR)) ** 2)) ** alpha);
  const beta = beta0 * muG * (rough <= 10 ? 1 : exp(-4.6e-5 * (rough - 10) * (43 + 6 * min(40, d - sT - sR))));
  const l = log10(beta);
  const gamma = 1.076 * (2.0058 - l) ** -1.012 * exp(-(9.51 - 4.8 * l + 0.198 * l * l) * 1e-6 * d ** 1.13);
  const medianScatter =
    190.1 + 25 * log10(f) - 2.5 * log10(f / 2) ** 2 + 20 * log10(d) + 0.573 * theta - 0.15 * path.N0;

  return percents.map((p) => {
    const I = p === 50 ? 0 : p <= beta0 ? 1 : Q(p / 100) / Q(beta0 / 100);
    const Ddif = D50 + I * (Dbeta - D50);
    const Lp = Llos(p);
    const Lscat = medianScatter - 10.125 * log10(50 / p) ** 0.7;
    const Lduct = fixedDuct - 12 + (1.2 + 0.0037 * d) * log10(p / beta) + 12 * (p / beta) ** gamma;
    const L1 = Lp + Ddif;
    const L2 = p < beta0 ? L1 : Lfree + D50 + I * (Llos(beta0) + Ddif - Lfree - D50);
    const L3 = max(Lduct, Lp) + 2.5 * log(1 + exp(-abs(Lduct - Lp) / 2.5));
    const L4 = L3 > L1 ? L1 : L3 + ((L1 - L3) * (1 - tanh(0.075 * (d - 20)))) / 2;
    const Lmix = L4 + ((L2 - L4) * (1 - tanh(8 * (theta - 0.3)))) / 2;
    return max(Lp, -5 * log10(10 ** (-Lscat / 5) + 10 ** (-Lmix / 5)));
  });
}
