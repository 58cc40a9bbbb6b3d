import { Float, Int, ObjectType } from 'type-graphql';
import type { PredictedField } from '../../engine/coverage/predicted-field';
import { Open, OPTIONAL } from '../../platform/graphql/decorators';
import type { Runtime } from '../../platform/runtime';
import { round } from '../../radio/geo/location';
import { TerrainBasis } from '../../radio/propagation/ground';
import { readSharedInputs } from '../studies/shared-inputs';
import { emitterOf } from '../studies/site-inputs';
import type { Measurement } from './measurement.entity';
import { mapByStation } from './past-stations';

const PLACES_PER_TASK = 2000;

@ObjectType({
  description: "The curve method's field where a measurement was taken, for the station as it then stood.",
})
export class FieldPrediction implements PredictedField {
  @Open(() => Int, 'The revision at the instant of the measurement, or the first if that is older than the record.')
  stationRevision!: number;

  @Open(() => Float, 'From the station to the place.')
  distanceKm!: number;

  @Open(() => Float, 'From the station to the place, clockwise from true north.')
  azimuthDeg!: number;

  @Open(() => TerrainBasis, 'How much terrain the prediction had.')
  terrain!: TerrainBasis;

  @Open(() => Float, 'E(50,50), exceeded for 50 % of the time: the median, which a spot measurement compares with.')
  field50DbuVm!: number;

  @Open(() => Float, 'E(50,90), exceeded for 90 % of the time, on which Art. 7 and 8 set their levels.')
  field90DbuVm!: number;

  @Open(() => Float, 'The measured field less E(50,50); null when no field was measured.', OPTIONAL)
  errorDb!: number | null;
}

export const errorDbOf = ({ fieldDbuVm }: Measurement, predictedDbuVm: number): number | null =>
  fieldDbuVm === null ? null : round(fieldDbuVm - predictedDbuVm, 2);

/** One for each measurement, in their order; null where the place is outside the curves' range. */
export async function predict(runtime: Runtime, measurements: Measurement[]): Promise<(FieldPrediction | null)[]> {
  const sharedInputs = await readSharedInputs(runtime.manager);
  return mapByStation(runtime.manager, measurements, PLACES_PER_TASK, async (station, batch) => {
    const places = batch.map(({ location }) => location);
    const fields = await runtime.threads.run('predictFields', emitterOf(station), places, sharedInputs);
    return fields.map(
      (field, at) =>
        field && { ...field, stationRevision: station.revision, errorDb: errorDbOf(batch[at], field.field50DbuVm) },
    );
  });
}
