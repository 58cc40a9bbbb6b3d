// A network's reception at many points, with no more paths solved than the answer needs.
import { pathBetween } from '../../radio/geo/geodesy';
import { RADIANS_PER_DEGREE } from '../../radio/geo/location';
import type { Parameters } from '../../regulation/parameters';
import type { Circle } from './corridor';
import { strongestFieldDbuVm } from './field-ceiling';
import type { Network } from './network';
import type { PointFields } from './point-fields';
import { angleBetweenDeg, discriminationDb, powerOf, Reception } from './reception';
import type { TerrainEmitter } from './terrain-inputs';

/** Where the fields at one list of points come from. */
export interface FieldSource {
  pointCount: number;
  /** It holds all the points. */
  circle: Circle;
  /** The highest ground less the lowest, or more, under the paths from the station. */
  reliefM(emitter: TerrainEmitter): Promise<number>;
  /** By point, and filled at least at those asked for. */
  fieldsAt(emitter: TerrainEmitter, points: Int32Array): Promise<PointFields>;
}

interface Threat {
  station: number;
  emitter: TerrainEmitter;
  /** Its nuisance is no stronger at any of the points. */
  ceilingDb: number;
}

/** Receiving antennas are grouped by the sector that they point into. */
const SECTOR_DEG = 5;
const SECTORS = 360 / SECTOR_DEG;

/** How much north can turn over a kilometre, up to 45° of latitude. */
const CONVERGENCE_DEG_PER_KM = 0.01;

/** The interferers that no bound shows to be negligible, strongest first. */
export async function findThreats(
  reception: Reception,
  source: FieldSource,
  parameters: Parameters,
): Promise<Threat[]> {
  const { own, interferers } = reception.network;
  const { center, radiusKm } = source.circle;
  const negligibleDb = reception.level.fieldDbuVm - parameters.reception.negligibleBelowDb;
  const threats: Threat[] = [];
  for (const [index, { emitter, protectionRatioDb }] of interferers.entries()) {
    const nearestKm = Math.max(0, pathBetween(center, emitter.site).distanceKm - radiusKm);
    const ceilingOver = (reliefM: number): number =>
      strongestFieldDbuVm(emitter, nearestKm, reliefM, parameters) + protectionRatioDb;
    // This much is known without reading any terrain.
    if (ceilingOver(Infinity) <= negligibleDb) continue;
    const ceilingDb = ceilingOver(await source.reliefM(emitter));
    if (ceilingDb > negligibleDb) threats.push({ station: own.length + index, emitter, ceilingDb });
  }
  return threats.sort((a, b) => b.ceilingDb - a.ceilingDb);
}

/** For each threat and each sector: the most power that it and all those after it can bring. */
function sumCeilings(threats: Threat[], { center, radiusKm }: Circle, parameters: Parameters): Float64Array[] {
  const sums = new Array<Float64Array>(threats.length);
  let later = new Float64Array(SECTORS);
  for (let index = threats.length - 1; index >= 0; index--) {
    const { emitter, ceilingDb } = threats[index];
    const { azimuthDeg, distanceKm } = pathBetween(center, emitter.site);
    const parallaxDeg = distanceKm > radiusKm ? Math.asin(radiusKm / distanceKm) / RADIANS_PER_DEGREE : 180;
    const doubtDeg = SECTOR_DEG / 2 + parallaxDeg + radiusKm * CONVERGENCE_DEG_PER_KM;
    sums[index] = later = later.map((power, sector) => {
      const offAxisDeg = angleBetweenDeg(azimuthDeg, (sector + 0.5) * SECTOR_DEG) - doubtDeg;
      return power + powerOf(ceilingDb - discriminationDb(offAxisDeg, parameters));
    });
  }
  return sums;
}

/** An interferer's path is solved only to the points whose outcome it and the weaker ones could still change. */
export async function assessNetwork(network: Network, source: FieldSource, parameters: Parameters): Promise<Reception> {
  const reception = new Reception(network, parameters, source.pointCount);
  let open = new Int32Array(source.pointCount).map((_, point) => point);
  for (const [station, { emitter }] of network.own.entries()) {
    const { wantedDbuVm, bearingsDeg, distancesKm } = await source.fieldsAt(emitter, open);
    for (const point of open) {
      reception.offer(station, point, wantedDbuVm[point], bearingsDeg[point], distancesKm[point]);
    }
  }
  open = open.filter((point) => reception.isReached(point));
  if (open.length === 0) return reception;

  const disturbWith = async (station: number, emitter: TerrainEmitter): Promise<void> => {
    const { unwantedDbuVm, bearingsDeg, distancesKm } = await source.fieldsAt(emitter, open);
    for (const point of open) {
      reception.disturb(station, point, unwantedDbuVm[point], bearingsDeg[point], distancesKm[point]);
    }
  };
  for (const [station, { emitter, timing }] of network.own.entries()) if (timing) await disturbWith(station, emitter);

  const threats = await findThreats(reception, source, parameters);
  const sums = sumCeilings(threats, source.circle, parameters);
  const sectorAt = (point: number): number => Math.floor(reception.aimsDeg[point] / SECTOR_DEG) % SECTORS;
  for (const [index, { station, emitter }] of threats.entries()) {
    open = open.filter((point) => !reception.isSettled(point, sums[index][sectorAt(point)]));
    if (open.length === 0) break;
    await disturbWith(station, emitter);
  }
  return reception;
}
