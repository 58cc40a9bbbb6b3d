// The curve field of ITU-R P.1546-6, one step after another. Like the rest of this folder it shares no code with
// src/: the tests take their expected values from it, and the benchmark its baseline.
import { distancesKm, heightsM, tables } from '../../src/radio/propagation/land-curves.json';

const { atan, log, log10, max, min, PI, sqrt } = Math;

const lerp = (x: number, x0: number, y0: number, x1: number, y1: number) =>
  y0 + ((y1 - y0) * log10(x / x0)) / log10(x1 / x0);

const J = (v: number) => (v > -0.7806 ? 6.9 + 20 * log10(sqrt((v - 0.1) ** 2 + 1) + v - 0.1) : 0);

const Emax = (d: number) => 106.9 - 20 * log10(d);

function Qi(p: number): number {
  if (p > 0.5) return -Qi(1 - p);
  const T = sqrt(-2 * log(p));
  return T - (2.515517 + 0.802853 * T + 0.010328 * T ** 2) / (1 + 1.432788 * T + 0.189269 * T ** 2 + 0.001308 * T ** 3);
}

/** The first of the two nodes to interpolate between; past either end, of the nearest two. */
function nodeBefore(nodes: number[], x: number): number {
  let index = 0;
  while (index < nodes.length - 2 && nodes[index + 1] <= x) index++;
  return index;
}

/** Interpolates in distance and height, within one table. */
function inTable(f: number, t: number, h1: number, d: number): number {
  const { rows } = tables.find((table) => table.frequencyMhz === f && table.timePercent === t)!;
  const D = max(d, 1);
  const row = nodeBefore(distancesKm, D);
  const columns = heightsM.map((_, column) =>
    lerp(D, distancesKm[row], rows[row][column], distancesKm[row + 1], rows[row + 1][column]),
  );
  if (h1 >= 10) {
    const column = nodeBefore(heightsM, h1);
    return min(lerp(h1, heightsM[column], columns[column], heightsM[column + 1], columns[column + 1]), Emax(d));
  }
  const K = f === 100 ? 1.35 : f === 600 ? 3.31 : 6;
  const C = (h: number) => 6.03 - J((K * atan(-h / 9000) * 180) / PI);
  const [E10, E20] = columns;
  const E0 = E10 + (E10 - E20 + C(-10)) / 2;
  return h1 >= 0 ? E0 + 0.1 * h1 * (E10 - E0) : E0 + C(h1);
}

/** Interpolates in frequency. */
function atNominalTime(f: number, t: number, h1: number, d: number): number {
  const [low, high] = f < 600 ? [100, 600] : [600, 2000];
  const E = lerp(f, low, inTable(low, t, h1, d), high, inTable(high, t, h1, d));
  return f > 2000 ? min(E, Emax(d)) : E;
}

/** Interpolates in the percentage of time. */
function atTime(f: number, t: number, h1: number, d: number): number {
  if (t === 1 || t === 10 || t === 50) return atNominalTime(f, t, h1, d);
  const [low, high] = t < 10 ? [1, 10] : [10, 50];
  const share = (Qi(t / 100) - Qi(low / 100)) / (Qi(high / 100) - Qi(low / 100));
  return (1 - share) * atNominalTime(f, low, h1, d) + share * atNominalTime(f, high, h1, d);
}

/** In dBµV/m for 1 kW, at f MHz, t % of the time, h1 m and d km. */
export function plainCurve(f: number, t: number, h1: number, d: number): number {
  if (t === 90) return 2 * plainCurve(f, 50, h1, d) - plainCurve(f, 10, h1, d);
  if (d <= 0.04) return Emax(d);
  const E = atTime(f, t, min(h1, 3000), d);
  return min(d < 1 ? lerp(d, 0.04, Emax(0.04), 1, E) : E, Emax(d));
}
