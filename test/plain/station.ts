// One station's effective heights, field and contours, straight from their definitions.
import { Geodesic } from 'geographiclib-geodesic';
import { plainCurve } from './curve';
import type { PlainGround } from './ground';

const { floor, min } = Math;

export interface Place {
  latitude: number;
  longitude: number;
}

export interface PlainEmitter {
  site: Place;
  channel: number;
  technology: string;
  antennaHeightM: number;
  erpDbk: number;
  pattern: { azimuthDeg: number; attenuationDb: number }[] | null;
  patternRotationDeg: number;
}

export function plainDestination(from: Place, azimuthDeg: number, distanceKm: number): Place {
  const { lat2, lon2 } = Geodesic.WGS84.Direct(from.latitude, from.longitude, azimuthDeg, distanceKm * 1000);
  return { latitude: lat2!, longitude: lon2! };
}

export function plainPath(from: Place, to: Place) {
  const { azi1, s12 } = Geodesic.WGS84.Inverse(from.latitude, from.longitude, to.latitude, to.longitude);
  return { azimuthDeg: (azi1! + 360) % 360, distanceKm: s12! / 1000 };
}

function centreMhz(channel: number): number {
  if (channel <= 4) return 57 + 6 * (channel - 2);
  if (channel <= 6) return 79 + 6 * (channel - 5);
  if (channel <= 13) return 177 + 6 * (channel - 7);
  return 473 + 6 * (channel - 14);
}

/** The mean of a profile between two distances, counted in samples, by the trapezoid rule. */
function meanM(profileM: number[], from: number, to: number): number {
  const heightAt = (x: number) => {
    const before = min(floor(x), profileM.length - 2);
    return profileM[before] + (x - before) * (profileM[before + 1] - profileM[before]);
  };
  let sum = 0;
  for (let x = from; x < to;) {
    const next = min(floor(x) + 1, to);
    sum += ((next - x) * (heightAt(x) + heightAt(next))) / 2;
    x = next;
  }
  return sum / (to - from);
}

export class PlainStation {
  readonly frequencyMhz: number;
  readonly protectedLevel: number;
  readonly protectedTime: number;
  /** For each degree, the ground every 100 m out to 15 km. Null on level ground. */
  private readonly profilesM: number[][] | null = null;

  constructor(
    readonly emitter: PlainEmitter,
    ground: PlainGround,
  ) {
    const { site, channel, technology } = emitter;
    const isDigital = technology === 'DIGITAL';
    this.frequencyMhz = centreMhz(channel) + (isDigital ? 1 / 7 : 0);
    this.protectedTime = isDigital ? 90 : 50;
    this.protectedLevel = isDigital ? 60 : channel <= 6 ? 58 : channel <= 13 ? 64 : 70;

    const siteM = ground(site.latitude, site.longitude);
    if (siteM === null) return;
    this.profilesM = [];
    for (let radial = 0; radial < 360; radial++) {
      const profileM = [siteM];
      for (let sample = 1; sample <= 150; sample++) {
        const { latitude, longitude } = plainDestination(site, radial, sample / 10);
        profileM.push(ground(latitude, longitude) ?? profileM[sample - 1]);
      }
      this.profilesM.push(profileM);
    }
  }

  h1(azimuthDeg: number, distanceKm: number): number {
    if (!this.profilesM || distanceKm === 0) return this.emitter.antennaHeightM;
    const radial = floor(azimuthDeg);
    const share = azimuthDeg - radial;
    if (share > 0) return (1 - share) * this.h1(radial, distanceKm) + share * this.h1(radial + 1, distanceKm);
    const profileM = this.profilesM[radial % 360];
    const samples = min(distanceKm, 15) * 10;
    return profileM[0] + this.emitter.antennaHeightM - meanM(profileM, 0.2 * samples, samples);
  }

  /** Linear between the nearest given point on either side. */
  attenuationDb(azimuthDeg: number): number {
    const { pattern, patternRotationDeg } = this.emitter;
    if (!pattern) return 0;
    let before = { awayDeg: Infinity, attenuationDb: 0 };
    let after = before;
    for (const { azimuthDeg: pointDeg, attenuationDb } of pattern) {
      const behindDeg = (((azimuthDeg - patternRotationDeg - pointDeg) % 360) + 360) % 360;
      if (behindDeg < before.awayDeg) before = { awayDeg: behindDeg, attenuationDb };
      if (360 - behindDeg < after.awayDeg) after = { awayDeg: 360 - behindDeg, attenuationDb };
    }
    const share = before.awayDeg / (before.awayDeg + after.awayDeg);
    return (1 - share) * before.attenuationDb + share * after.attenuationDb;
  }

  field(timePercent: number, azimuthDeg: number, distanceKm: number): number {
    const curve = plainCurve(this.frequencyMhz, timePercent, this.h1(azimuthDeg, distanceKm), distanceKm);
    return this.emitter.erpDbk - this.attenuationDb(azimuthDeg) + curve;
  }

  /** Walks outward until, past 15 km, the field is too far under the level to come back; then bisects to 1 m. */
  farthestKm(timePercent: number, level: number, azimuthDeg: number, stepKm = 0.1): number {
    const surplusDb = (distanceKm: number) => this.field(timePercent, azimuthDeg, distanceKm) - level;
    let reachedKm = 0;
    for (let step = 1; step * stepKm <= 1000; step++) {
      const hereDb = surplusDb(step * stepKm);
      if (hereDb >= 0) reachedKm = step * stepKm;
      if (hereDb < -2 && step * stepKm >= 15) break;
    }
    let missedKm = reachedKm + stepKm;
    while (missedKm - reachedKm > 0.001) {
      const middleKm = (reachedKm + missedKm) / 2;
      if (surplusDb(middleKm) >= 0) reachedKm = middleKm;
      else missedKm = middleKm;
    }
    return reachedKm;
  }

  protectedContourKm(): number[] {
    return Array.from({ length: 360 }, (_, radial) => this.farthestKm(this.protectedTime, this.protectedLevel, radial));
  }

  interferingContourKm(): number[] {
    return Array.from({ length: 360 }, (_, radial) => this.farthestKm(10, 41, radial));
  }
}
