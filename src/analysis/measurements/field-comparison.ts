import { Float, Int, ObjectType } from 'type-graphql';
import { RegistryError } from '../../platform/errors';
import type { Context } from '../../platform/graphql/context';
import { Open, OPTIONAL } from '../../platform/graphql/decorators';
import { round } from '../../radio/geo/location';
import type { MeasurementFilter } from './measurement.inputs';
import { listMeasurements } from './measurement.service';
import { predict } from './prediction';

export const MAX_COMPARED_MEASUREMENTS = 20_000;

@ObjectType({ description: 'Measured against predicted field. An error is the measured field less E(50,50).' })
export class FieldComparison {
  @Open(() => Int, 'How many measurements were compared: those not voided that have a field and a prediction.')
  measurementCount!: number;

  @Open(() => Float, 'Above zero when the signal is stronger than predicted; null with no measurement.', OPTIONAL)
  meanErrorDb!: number | null;

  @Open(() => Float, 'The sample standard deviation of the errors; null with fewer than two.', OPTIONAL)
  standardDeviationDb!: number | null;
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

function summarize(errorsDb: number[]): FieldComparison {
  const count = errorsDb.length;
  const meanDb = sum(errorsDb) / count;
  const squares = sum(errorsDb.map((errorDb) => (errorDb - meanDb) ** 2));
  return {
    measurementCount: count,
    meanErrorDb: count < 1 ? null : round(meanDb, 2),
    standardDeviationDb: count < 2 ? null : round(Math.sqrt(squares / (count - 1)), 2),
  };
}

export async function compareFields(context: Context, filter: MeasurementFilter): Promise<FieldComparison> {
  const query = listMeasurements(context, { ...filter, isVoided: false })
    .query.select(['id', 'stationId', 'licenseId', 'measuredAt', 'fieldDbuVm'].map((name) => `measurement.${name}`))
    .addSelect(['measurement.location.latitude', 'measurement.location.longitude'])
    .andWhere('measurement.field_dbu_vm IS NOT NULL');
  const count = await query.getCount();
  if (count > MAX_COMPARED_MEASUREMENTS) {
    throw new RegistryError('LIMIT_EXCEEDED', {
      es: `Se comparan ${MAX_COMPARED_MEASUREMENTS} mediciones como máximo; acote con fromAt y untilAt.`,
      en: `At most ${MAX_COMPARED_MEASUREMENTS} measurements are compared; narrow them with fromAt and untilAt.`,
    });
  }
  // Most stations of a long list have none, and need no turn at the threads.
  const predictions =
    count === 0 ? [] : await context.heavy(async () => predict(context.runtime, await query.getMany()));
  return summarize(predictions.flatMap((prediction) => prediction?.errorDb ?? []));
}
