import { Float, Int, ObjectType } from 'type-graphql';
import type { PredictedField } from '../../engine/coverage/predicted-field';
import { Open, OPTIONAL } from '../../platform/graphql/decorators';
import type { Runtime } from '../../platform/runtime';
import { round } from '../../radio/geo/location';
import { TerrainBasis } from '../../radio/propagation/ground';
import { readSharedInputs } from '../studies/shared-inputs';
import { emitterOf } from '../studies/site-inputs';
import type { Measurement } from './measurement.entity';
import { stationsWhenMeasured } from './past-stations';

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

/** One for each measurement, in their order; null where the place is outside the curves' range. */
export async function predict(runtime: Runtime, measurements: Measurement[]): Promise<(FieldPrediction | null)[]> {
  const stations = await stationsWhenMeasured(runtime.manager, measurements);
  const sharedInputs = await readSharedInputs(runtime.manager);
  const indexesByVersion = new Map<string, number[]>();
  for (const [index, { id, revision, channel }] of stations.entries()) {
    const version = `${id}/${revision}/${channel}`;
    if (!indexesByVersion.has(version)) indexesByVersion.set(version, []);
    indexesByVersion.get(version)!.push(index);
  }

  const predictions = new Array<FieldPrediction | null>(measurements.length);
  for (const indexes of indexesByVersion.values()) {
    const station = stations[indexes[0]];
    for (let from = 0; from < indexes.length; from += PLACES_PER_TASK) {
      const batch = indexes.slice(from, from + PLACES_PER_TASK);
      const places = batch.map((index) => measurements[index].location);
      const fields = await runtime.threads.run('predictFields', emitterOf(station), places, sharedInputs);
      for (const [at, field] of fields.entries()) {
        const { fieldDbuVm } = measurements[batch[at]];
        predictions[batch[at]] = field && {
          ...field,
          stationRevision: station.revision,
          errorDb: fieldDbuVm === null ? null : round(fieldDbuVm - field.field50DbuVm, 2),
        };
      }
    }
  }
  return predictions;
}
