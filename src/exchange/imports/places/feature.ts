import type { Feature } from '../../../platform/runtime';
import type { Importer } from '../importer';
import { SERVICE_AREAS_IMPORTER } from './import-service-areas';
import { MUNICIPALITIES_IMPORTER } from './municipalities/import-municipalities';
import { Municipality } from './municipalities/municipality.entity';
import { MunicipalityResolver } from './municipalities/municipality.resolver';
import { PATTERN_IMPORTER } from './patterns/import-pattern';
import { PatternResolver } from './patterns/pattern.resolver';
import { POPULATION_IMPORTER } from './population/import-population';

export const PLACES_IN: Feature = {
  entities: [Municipality],
  resolvers: [MunicipalityResolver, PatternResolver],
};

export const PLACES_IMPORTERS: Importer[] = [
  SERVICE_AREAS_IMPORTER,
  MUNICIPALITIES_IMPORTER,
  POPULATION_IMPORTER,
  PATTERN_IMPORTER,
];
