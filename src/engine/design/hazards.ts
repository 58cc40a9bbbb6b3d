// Art. 16 from the victim's side. Where a neighbour is strong, a station must either outshine it or not serve at all,
// so toward each such place one range of ERPs is barred.
import { pathBetween, Polar } from '../../radio/geo/geodesy';
import { RADIANS_PER_DEGREE } from '../../radio/geo/location';
import { Viewpoint } from '../../radio/geo/viewpoint';
import { AntennaPattern } from '../../radio/propagation/antenna-pattern';
import { protectedLevel, protectionOf } from '../../regulation/protection';
import { buildablePattern } from '../planning/envelope';
import { protectedReachKm } from '../stations/reach';
import { StationModel } from '../stations/station-model';
import { lower, Nearby } from './rough-limits';
import { Beam, Limits, Scene } from './scene';

export interface Hazard {
  azimuthDeg: number;
  spreadDeg: number;
  /** Under this ERP the place is not served, and over `clearDbk` it is protected. */
  quietDbk: number;
  clearDbk: number;
  neighbor: number;
}

export interface Fineness {
  stepDeg: number;
  ringRatio: number;
}

export const ROUGH: Fineness = { stepDeg: 6, ringRatio: 1.15 };
export const FINE: Fineness = { stepDeg: 1, ringRatio: 1.05 };
const FIRST_RING_KM = 0.3;
const MARGIN_DB = 0.1;
/** Under any ERP that can be recorded. */
const SILENT_DBK = -200;
const MAX_ROUNDS = 12;

function hazardsOf(
  site: StationModel,
  { index, model }: Nearby,
  reachKm: number,
  scene: Scene,
  by: Fineness,
): Hazard[] {
  const { parameters } = scene.sharedInputs;
  const protection = protectionOf(site.emitter, model.emitter, parameters);
  if (!protection) return [];
  const levelDbuVm = protectedLevel(site.emitter, parameters).fieldDbuVm;
  const harmfulDbuVm = levelDbuVm - protection.protectionRatioDb - MARGIN_DB;
  const harmKm = Math.max(...model.unwanted.sectorReachesKm(harmfulDbuVm));
  const toMast = pathBetween(site.emitter.site, model.emitter.site);
  if (toMast.distanceKm > reachKm + harmKm) return [];
  const view = new Viewpoint(model.emitter.site, site.emitter.site);
  const hazards: Hazard[] = [];
  const probe = (azimuthDeg: number, distanceKm: number): void => {
    const angleRad = azimuthDeg * RADIANS_PER_DEGREE;
    view.look(distanceKm * Math.sin(angleRad), distanceKm * Math.cos(angleRad));
    if (view.distanceKm > harmKm) return;
    const excessDb =
      model.unwanted.at(view.azimuthDeg, Math.max(view.distanceKm, parameters.nearestInterfererKm)) - harmfulDbuVm;
    if (excessDb < 0) return;
    // A sample stands for all between the rings beside it.
    const [innerDbk, ownDbk, outerDbk] = [1 / by.ringRatio, 1, by.ringRatio].map(
      (ratio) => levelDbuVm - site.wanted.at(azimuthDeg, ratio * distanceKm),
    );
    hazards.push({
      azimuthDeg,
      spreadDeg: Math.floor(by.stepDeg / 2),
      quietDbk: distanceKm === FIRST_RING_KM ? SILENT_DBK : Math.min(innerDbk, ownDbk, outerDbk) - MARGIN_DB,
      clearDbk: Math.max(innerDbk, ownDbk + excessDb, outerDbk),
      neighbor: index,
    });
  };
  for (let ringKm = FIRST_RING_KM; ringKm <= reachKm; ringKm *= by.ringRatio) {
    if (Math.abs(ringKm - toMast.distanceKm) > harmKm) continue;
    for (let azimuthDeg = 0; azimuthDeg < 360; azimuthDeg += by.stepDeg) probe(azimuthDeg, ringKm);
  }
  probe(toMast.azimuthDeg, Math.max(toMast.distanceKm, FIRST_RING_KM));
  return hazards;
}

/** `site` radiates 0 dBk in all directions. */
export function findHazards(
  site: StationModel,
  nearby: Nearby[],
  limits: Limits,
  scene: Scene,
  by: Fineness,
): Hazard[] {
  const erpDbk = Math.min(Math.max(...limits.limitsDbk), Math.min(...limits.limitsDbk) + scene.maxDepthDb);
  const strongest = { emitter: { ...site.emitter, erpDbk }, peakHeightM: site.peakHeightM };
  const reachKm = protectedReachKm(strongest, scene.sharedInputs.parameters);
  return nearby.flatMap((neighbor) => hazardsOf(site, neighbor, reachKm, scene, by));
}

/** Takes out of service a place at which the registry's check found a conflict that the samples missed. */
export function silence(limits: Limits, site: StationModel, place: Polar, neighbor: number, scene: Scene): void {
  const levelDbuVm = protectedLevel(site.emitter, scene.sharedInputs.parameters).fieldDbuVm;
  const quietDbk = levelDbuVm - site.wanted.at(place.azimuthDeg, Math.max(place.distanceKm, FIRST_RING_KM));
  lower(limits, place.azimuthDeg, quietDbk - 1, neighbor, 2);
}

/** The strongest buildable beam that is clear of every hazard, or null if it is too weak to record. It lowers `limits`. */
export function beamClearOf(hazards: Hazard[], limits: Limits, scene: Scene): Beam | null {
  const strongestFirst = hazards.toSorted((a, b) => b.quietDbk - a.quietDbk);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    if (Math.min(...limits.limitsDbk) < scene.lowestErpDbk - scene.maxDepthDb) return null;
    const beam = buildablePattern(limits.limitsDbk, scene);
    if (beam.erpDbk < scene.lowestErpDbk) return null;
    const pattern = new AntennaPattern(beam.pattern, 0);
    let isClear = true;
    for (const { azimuthDeg, spreadDeg, quietDbk, clearDbk, neighbor } of strongestFirst) {
      const erpDbk = Math.min(
        beam.erpDbk - pattern.attenuationDb(azimuthDeg),
        limits.limitsDbk[Math.floor(azimuthDeg)],
      );
      if (erpDbk <= quietDbk || erpDbk > clearDbk) continue;
      lower(limits, azimuthDeg, quietDbk - MARGIN_DB, neighbor, spreadDeg);
      isClear = false;
    }
    if (isClear) return { erpDbk: beam.erpDbk, pattern: beam.pattern.length > 0 ? beam.pattern : null };
  }
  return null;
}
