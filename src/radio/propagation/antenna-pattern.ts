import { normalizeAzimuthDeg } from '../geo/geodesy';

export interface PatternPoint {
  /** Clockwise from the antenna's own zero. */
  azimuthDeg: number;
  /** Below the station's ERP. */
  attenuationDb: number;
}

/** A horizontal pattern as it is mounted, linear in dB between its points. With no points it is omnidirectional. */
export class AntennaPattern {
  private readonly azimuthsDeg: Float64Array;
  private readonly attenuationsDb: Float64Array;
  private readonly pointBeforeDegree: Uint16Array;

  constructor(points: readonly PatternPoint[] | null, rotationDeg: number) {
    const mounted = (points?.length ? points : [{ azimuthDeg: 0, attenuationDb: 0 }])
      .map((point) => ({ ...point, azimuthDeg: normalizeAzimuthDeg(point.azimuthDeg + rotationDeg) }))
      .sort((a, b) => a.azimuthDeg - b.azimuthDeg);
    const [first, last] = [mounted[0], mounted[mounted.length - 1]];
    const closed = [
      { ...last, azimuthDeg: last.azimuthDeg - 360 },
      ...mounted,
      { ...first, azimuthDeg: first.azimuthDeg + 360 },
    ];
    this.azimuthsDeg = Float64Array.from(closed, (point) => point.azimuthDeg);
    this.attenuationsDb = Float64Array.from(closed, (point) => point.attenuationDb);
    let point = 0;
    this.pointBeforeDegree = Uint16Array.from({ length: 361 }, (_, degree) => {
      while (this.azimuthsDeg[point + 1] < degree) point++;
      return point;
    });
  }

  /** Between two bearings from 0 to 360, the lower first. */
  leastAttenuationDb(fromDeg: number, toDeg: number): number {
    let leastDb = Math.min(this.attenuationDb(fromDeg), this.attenuationDb(toDeg));
    for (let point = this.pointBeforeDegree[fromDeg | 0]; this.azimuthsDeg[point] < toDeg; point++) {
      if (this.azimuthsDeg[point] >= fromDeg) leastDb = Math.min(leastDb, this.attenuationsDb[point]);
    }
    return leastDb;
  }

  /** `azimuthDeg` is from true north, 0 to 360. */
  attenuationDb(azimuthDeg: number): number {
    const { azimuthsDeg, attenuationsDb } = this;
    let before = this.pointBeforeDegree[azimuthDeg | 0];
    while (azimuthsDeg[before + 1] < azimuthDeg) before++;
    const along = (azimuthDeg - azimuthsDeg[before]) / (azimuthsDeg[before + 1] - azimuthsDeg[before]);
    return attenuationsDb[before] + along * (attenuationsDb[before + 1] - attenuationsDb[before]);
  }
}
