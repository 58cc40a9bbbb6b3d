// A quick estimate of a site's envelope, from samples. It only ranks candidates: no proposal rests on it.
import { pathBetween } from '../../radio/geo/geodesy';
import { RADIANS_PER_DEGREE } from '../../radio/geo/location';
import { Viewpoint } from '../../radio/geo/viewpoint';
import { RADIALS } from '../../radio/propagation/effective-heights';
import { protectionOf } from '../../regulation/protection';
import { boundaryLimitDbuVm } from '../../regulation/rules/article-08-boundary-field';
import { StationModel } from '../stations/station-model';
import { BY_BOUNDARY, BY_POWER_CAP, Limits, Scene } from './scene';

/** A neighbour that may matter to one site, with its index in the scene. */
export interface Nearby {
  index: number;
  model: StationModel;
}

const NEAREST_KM = 0.01;
const VICTIM_STEP_DEG = 3;
const INNER_SHARES = [1, 0.8, 0.5];
const AROUND_MAST_STEP_DEG = 20;

/** Lowers the whole degrees on both sides of a bearing, and `spreadDeg` beyond them. */
export function lower(limits: Limits, azimuthDeg: number, limitDbk: number, limiter: number, spreadDeg = 0): void {
  for (let degree = Math.floor(azimuthDeg) - spreadDeg; degree <= Math.ceil(azimuthDeg) + spreadDeg; degree++) {
    const radial = (degree + RADIALS) % RADIALS;
    if (limitDbk >= limits.limitsDbk[radial]) continue;
    limits.limitsDbk[radial] = limitDbk;
    limits.limiters[radial] = limiter;
  }
}

function protect(limits: Limits, site: StationModel, { index, model }: Nearby, { sharedInputs }: Scene): void {
  const { parameters } = sharedInputs;
  const protection = protectionOf(model.emitter, site.emitter, parameters);
  if (!protection) return;
  const { sectors, levelDbuVm, radiusKm } = model.protectedArea;
  const keepUnder = (wantedDbuVm: number, azimuthDeg: number, distanceKm: number): void => {
    if (wantedDbuVm < levelDbuVm) return;
    const unwantedDbuVm = site.unwanted.at(azimuthDeg, Math.max(distanceKm, parameters.nearestInterfererKm));
    lower(limits, azimuthDeg, wantedDbuVm - protection.protectionRatioDb - unwantedDbuVm, index);
  };
  const fromSite = new Viewpoint(site.emitter.site, model.emitter.site);
  for (let radial = 0; radial < RADIALS; radial += VICTIM_STEP_DEG) {
    const [eastKm, northKm] = sectors[radial];
    for (const share of INNER_SHARES) {
      fromSite.look(share * eastKm, share * northKm);
      const wantedDbuVm = share === 1 ? levelDbuVm : model.wanted.at(radial, share * Math.hypot(eastKm, northKm));
      keepUnder(wantedDbuVm, fromSite.azimuthDeg, fromSite.distanceKm);
    }
  }
  if (pathBetween(site.emitter.site, model.emitter.site).distanceKm > radiusKm) return;
  const fromVictim = new Viewpoint(model.emitter.site, site.emitter.site);
  for (let azimuthDeg = 0; azimuthDeg < 360; azimuthDeg += AROUND_MAST_STEP_DEG) {
    const angleRad = azimuthDeg * RADIANS_PER_DEGREE;
    for (const distanceKm of [0.5, 1, 2].map((share) => share * parameters.nearestInterfererKm)) {
      fromVictim.look(distanceKm * Math.sin(angleRad), distanceKm * Math.cos(angleRad));
      const wantedDbuVm = model.wanted.at(fromVictim.azimuthDeg, Math.max(fromVictim.distanceKm, NEAREST_KM));
      keepUnder(wantedDbuVm, azimuthDeg, distanceKm);
    }
  }
}

/** `site` radiates 0 dBk in all directions. */
export function roughLimits(site: StationModel, nearby: Nearby[], scene: Scene): Limits {
  const limits = {
    limitsDbk: new Array<number>(RADIALS).fill(scene.maxErpDbk),
    limiters: new Array<number>(RADIALS).fill(BY_POWER_CAP),
  };
  const view = new Viewpoint(site.emitter.site, scene.origin);
  const limitDbuVm = boundaryLimitDbuVm(scene.sharedInputs.parameters);
  scene.edge.eastsKm.forEach((eastKm, point) => {
    view.look(eastKm, scene.edge.northsKm[point]);
    const fieldDbuVm = site.wanted.at(view.azimuthDeg, Math.max(view.distanceKm, NEAREST_KM));
    lower(limits, view.azimuthDeg, limitDbuVm - fieldDbuVm, BY_BOUNDARY);
  });
  for (const neighbor of nearby) protect(limits, site, neighbor, scene);
  return limits;
}
