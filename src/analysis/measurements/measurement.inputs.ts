import { Float, ID, InputType, Int } from 'type-graphql';
import { Input, OPTIONAL } from '../../platform/graphql/decorators';
import { LocationInput } from '../../platform/graphql/location';
import { DateTimeScalar } from '../../platform/graphql/scalars';
import type { Range } from '../../platform/problems';
import { RECEIVER_HEIGHT_M } from '../reception/path-ends';

/** Wide enough for any true reading: they catch a wrong unit or sign, and judge nothing. */
export const RANGES = {
  // ISDB-Tb's whole broadcast transport stream runs at 32.508 Mbit/s.
  bitRateMbps: { min: 0, max: 33, unit: 'Mbit/s' },
  ber: { min: 0, max: 1 },
  merDb: { min: 0, max: 60, unit: 'dB' },
  fieldDbuVm: { min: 0, max: 160, unit: 'dBµV/m' },
  widthPx: { min: 16, max: 7680 },
  heightPx: { min: 16, max: 4320 },
} satisfies Record<string, Range>;

const span = ({ min, max }: Range): string => `${min} to ${max}`;

@InputType({ description: "A picture's size (resolución)." })
export class VideoResolutionInput {
  @Input(() => Int, `Pixels in a line, ${span(RANGES.widthPx)}.`)
  widthPx!: number;

  @Input(() => Int, `Lines, ${span(RANGES.heightPx)}.`)
  heightPx!: number;
}

@InputType({ description: 'A new measurement, with at least one of the five quantities.' })
export class MeasurementInput {
  @Input(() => ID, 'The station whose signal was measured.')
  stationId!: string | number;

  @Input(() => DateTimeScalar, 'When it was taken; not in the future.')
  measuredAt!: Date;

  @Input(() => LocationInput, 'Where it was taken, in Bolivia.')
  location!: LocationInput;

  @Input(
    () => Float,
    `The receiving antenna's height above the ground, ${span(RECEIVER_HEIGHT_M)}. Only ITU-R P.1812 takes it into account.`,
    OPTIONAL,
  )
  receiverHeightM?: number | null;

  @Input(() => Float, `Bit rate, ${span(RANGES.bitRateMbps)}. Digital stations only.`, OPTIONAL)
  bitRateMbps?: number | null;

  @Input(() => VideoResolutionInput, "The picture's size. Digital stations only.", OPTIONAL)
  resolution?: VideoResolutionInput | null;

  @Input(() => Float, `Bit error ratio, ${span(RANGES.ber)}, such as 2e-4. Digital stations only.`, OPTIONAL)
  ber?: number | null;

  @Input(() => Float, `Modulation error ratio, ${span(RANGES.merDb)}. Digital stations only.`, OPTIONAL)
  merDb?: number | null;

  @Input(
    () => Float,
    `Field strength, ${span(RANGES.fieldDbuVm)}. The curves predict it for 10 m above the ground.`,
    OPTIONAL,
  )
  fieldDbuVm?: number | null;

  @Input(() => String, 'The instrument, the conditions, or anything else of note.', OPTIONAL)
  remarks?: string | null;
}

@InputType({ description: 'Narrows a list of measurements.' })
export class MeasurementFilter {
  @Input(() => ID, 'Of this station.', OPTIONAL)
  stationId?: string | null;

  @Input(() => ID, "Of this licence's stations.", OPTIONAL)
  licenseId?: string | null;

  @Input(() => DateTimeScalar, 'Taken at this instant or later.', OPTIONAL)
  fromAt?: Date | null;

  @Input(() => DateTimeScalar, 'Taken at this instant or earlier.', OPTIONAL)
  untilAt?: Date | null;

  @Input(() => Boolean, 'Recorded by the operator, or by ATT.', OPTIONAL)
  isSelfReported?: boolean | null;

  @Input(() => Boolean, 'Voided, or not.', OPTIONAL)
  isVoided?: boolean | null;
}
