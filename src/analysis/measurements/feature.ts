import type { Feature } from '../../platform/runtime';
import {
  LicenseComparisonResolver,
  StationComparisonResolver,
  TerrainComparisonResolver,
} from './field-comparison.resolver';
import { Measurement } from './measurement.entity';
import { MeasurementResolver } from './measurement.resolver';

export const MEASUREMENTS: Feature = {
  entities: [Measurement],
  resolvers: [MeasurementResolver, StationComparisonResolver, LicenseComparisonResolver, TerrainComparisonResolver],
};
