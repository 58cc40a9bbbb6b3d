// The strongest field on a boundary for many channels of one site. The geodesics, which cost most, are solved once.
import { destination } from '../../radio/geo/geodesy';
import { roundLocation } from '../../radio/geo/location';
import type { Area } from '../../radio/geo/polygon';
import { type FieldAt, strongestOnBoundary } from '../../radio/propagation/boundary-peak';
import { Field } from '../../radio/propagation/field';

/** Notes each field's peak where it is sampled. Its value is their weakest and its ceiling their highest, so a walk ends only when none can rise. */
class Envelope extends Field {
  readonly peaks: { fieldDbuVm: number; azimuthDeg: number; distanceKm: number }[];

  constructor(private readonly fields: Field[]) {
    super(fields[0].antenna, fields[0].curve);
    this.peaks = fields.map(() => ({ fieldDbuVm: -Infinity, azimuthDeg: 0, distanceKm: 0 }));
  }

  override at(azimuthDeg: number, distanceKm: number): number {
    let weakestDbuVm = Infinity;
    this.fields.forEach((field, index) => {
      const fieldDbuVm = field.at(azimuthDeg, distanceKm);
      if (fieldDbuVm > this.peaks[index].fieldDbuVm) this.peaks[index] = { fieldDbuVm, azimuthDeg, distanceKm };
      weakestDbuVm = Math.min(weakestDbuVm, fieldDbuVm);
    });
    return weakestDbuVm;
  }

  override ceilingDbuVm(distanceKm: number): number {
    return Math.max(...this.fields.map((field) => field.ceilingDbuVm(distanceKm)));
  }
}

export function strongestOfEach(fields: Field[], boundary: Area): FieldAt[] {
  const envelope = new Envelope(fields);
  strongestOnBoundary(envelope, boundary);
  return envelope.peaks.map(({ fieldDbuVm, azimuthDeg, distanceKm }) => ({
    fieldDbuVm,
    location: roundLocation(destination(envelope.antenna.site, azimuthDeg, distanceKm)),
  }));
}
