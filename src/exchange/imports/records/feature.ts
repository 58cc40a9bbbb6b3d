import type { Feature } from '../../../platform/runtime';
import type { Importer } from '../importer';
import { FOREIGN_STATIONS_IMPORTER } from './foreign-importer';
import { LocationResolver } from './location.resolver';
import { RECORDS_IMPORTER } from './records-importer';

export const RECORDS_IN: Feature = { resolvers: [LocationResolver] };

export const RECORDS_IMPORTERS: Importer[] = [RECORDS_IMPORTER, FOREIGN_STATIONS_IMPORTER];
