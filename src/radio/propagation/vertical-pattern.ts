export interface VerticalPoint {
  /** From −90 to 90, positive above the horizon. */
  elevationDeg: number;
  /** Below the strongest beam. */
  attenuationDb: number;
}

/** Linear in dB between its points, and the end value beyond them. With no points it attenuates nothing. */
export class VerticalPattern {
  private readonly elevationsDeg: Float64Array;
  private readonly attenuationsDb: Float64Array;
  private readonly pointBeforeDegree: Uint16Array;

  constructor(points: readonly VerticalPoint[] | null) {
    const sorted = [...(points?.length ? points : [{ elevationDeg: 0, attenuationDb: 0 }])].sort(
      (a, b) => a.elevationDeg - b.elevationDeg,
    );
    const closed = [{ ...sorted[0], elevationDeg: -91 }, ...sorted, { ...sorted[sorted.length - 1], elevationDeg: 91 }];
    this.elevationsDeg = Float64Array.from(closed, (point) => point.elevationDeg);
    this.attenuationsDb = Float64Array.from(closed, (point) => point.attenuationDb);
    let point = 0;
    this.pointBeforeDegree = Uint16Array.from({ length: 181 }, (_, fromNadir) => {
      while (this.elevationsDeg[point + 1] < fromNadir - 90) point++;
      return point;
    });
  }

  /** `elevationDeg` is from −90 to 90. */
  attenuationDb(elevationDeg: number): number {
    const { elevationsDeg, attenuationsDb } = this;
    let before = this.pointBeforeDegree[(elevationDeg + 90) | 0];
    while (elevationsDeg[before + 1] < elevationDeg) before++;
    const along = (elevationDeg - elevationsDeg[before]) / (elevationsDeg[before + 1] - elevationsDeg[before]);
    return attenuationsDb[before] + along * (attenuationsDb[before + 1] - attenuationsDb[before]);
  }
}

/** Of equally strong points, the nearest to the horizon. There is at least one point. */
export function strongestElevationDeg(points: readonly VerticalPoint[]): number {
  const byStrength = (a: VerticalPoint, b: VerticalPoint): number =>
    a.attenuationDb - b.attenuationDb || Math.abs(a.elevationDeg) - Math.abs(b.elevationDeg);
  return [...points].sort(byStrength)[0].elevationDeg;
}
