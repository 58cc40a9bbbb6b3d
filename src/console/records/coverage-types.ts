import type { Text } from '../../language/text';
import type { Schema } from '../api/graphql';

type CoverageType = Schema<'CoverageType'>;

/** Art. 11. Only for labels and sketches: the registry draws the circle that counts. */
export const RADII_KM: Record<CoverageType, number> = { A: 22, B: 13, C: 9, D: 6, E: 4.5 };

export const COVERAGE_TYPES = Object.fromEntries(
  Object.entries(RADII_KM).map(([type, km]) => [
    type,
    { es: `${type} (${km} km)`.replace('.', ','), en: `${type} (${km} km)` },
  ]),
) as Record<CoverageType, Text>;
