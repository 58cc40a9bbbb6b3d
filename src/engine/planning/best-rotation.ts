// Turns a real antenna to where, at the most power that the envelope then allows, it covers most of the service area.
import { normalizeAzimuthDeg } from '../../radio/geo/geodesy';
import { RADIANS_PER_DEGREE } from '../../radio/geo/location';
import type { Area } from '../../radio/geo/polygon';
import { AntennaPattern, type PatternPoint } from '../../radio/propagation/antenna-pattern';
import { RADIALS } from '../../radio/propagation/effective-heights';
import type { Field } from '../../radio/propagation/field';
import { boundaryCrossingsKm } from './boundary-walk';

/** Rings are this far apart, as a ratio, from 10 m to the farthest boundary. */
const RING_RATIO = 1.02;
const FIRST_RING_KM = 0.01;
/** Areas that differ by less than this share are a tie. */
const TIE = 1e-4;

/** The service area inside the contour in one degree of bearing, for an ERP that way. */
function coveredOnRadial(
  field: Field,
  levelDbuVm: number,
  radial: number,
  crossingsKm: number[],
): (erpDbk: number) => number {
  const rings = Math.ceil(Math.log(Math.max(1, ...crossingsKm) / FIRST_RING_KM) / Math.log(RING_RATIO)) + 1;
  // The contour is the farthest point reached, so a ring needs no more than any beyond it.
  const neededDbk = new Float64Array(rings + 1).fill(Infinity);
  for (let ring = rings - 1; ring >= 0; ring--) {
    const ringKm = FIRST_RING_KM * RING_RATIO ** ring;
    const hereDbk = levelDbuVm - field.curve.at(field.antenna.heights.onRadial(radial, ringKm), ringKm);
    neededDbk[ring] = Math.min(neededDbk[ring + 1], hereDbk);
  }
  return (erpDbk) => {
    if (erpDbk < neededDbk[0]) return 0;
    let [reached, missed] = [0, rings];
    while (missed - reached > 1) {
      const middle = (reached + missed) >> 1;
      if (neededDbk[middle] <= erpDbk) reached = middle;
      else missed = middle;
    }
    const beyond = (erpDbk - neededDbk[reached]) / (neededDbk[missed] - neededDbk[reached]);
    const contourKm = FIRST_RING_KM * RING_RATIO ** (reached + beyond);
    const squaresKm2 = crossingsKm.reduce(
      (sum, km, index) => sum + (index % 2 ? -1 : 1) * Math.min(km, contourKm) ** 2,
      0,
    );
    return (squaresKm2 * RADIANS_PER_DEGREE) / 2;
  };
}

/** In whole degrees. Of rotations that cover alike it takes the one with most power, and then the first from the present one. */
export function bestRotationDeg(
  wanted: Field,
  levelDbuVm: number,
  boundary: Area,
  limitsDbk: number[],
  maxErpDbk: number,
  antenna: { pattern: PatternPoint[] | null; patternRotationDeg: number },
): number {
  const pattern = new AntennaPattern(antenna.pattern, 0);
  const attenuationsDb = limitsDbk.map((_, degree) => pattern.attenuationDb(degree));
  // A lobe between two whole degrees must stay under the envelope too.
  const lobes = antenna.pattern?.filter(({ azimuthDeg }) => !Number.isInteger(azimuthDeg)) ?? [];
  const coveredKm2 = boundaryCrossingsKm(wanted.antenna.site, boundary).map((crossingsKm, radial) =>
    coveredOnRadial(wanted, levelDbuVm, radial, crossingsKm),
  );
  const trials = limitsDbk.map((_, step) => {
    const rotationDeg = normalizeAzimuthDeg(Math.round(antenna.patternRotationDeg) + step);
    const limitAt = (degree: number): number => limitsDbk[(degree + rotationDeg) % RADIALS];
    const erpDbk = Math.min(
      maxErpDbk,
      ...attenuationsDb.map((db, degree) => limitAt(degree) + db),
      ...lobes.map(
        ({ azimuthDeg, attenuationDb }) =>
          Math.max(limitAt(Math.floor(azimuthDeg)), limitAt(Math.ceil(azimuthDeg))) + attenuationDb,
      ),
    );
    const areaKm2 = attenuationsDb.reduce(
      (sum, db, degree) => sum + coveredKm2[(degree + rotationDeg) % RADIALS](erpDbk - db),
      0,
    );
    return { rotationDeg, erpDbk, areaKm2 };
  });
  const mostKm2 = Math.max(...trials.map(({ areaKm2 }) => areaKm2));
  return trials
    .filter(({ areaKm2 }) => areaKm2 >= mostKm2 * (1 - TIE))
    .reduce((best, trial) => (trial.erpDbk > best.erpDbk ? trial : best)).rotationDeg;
}
