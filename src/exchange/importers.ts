import type { Importer } from './importer';
import { PLACES_IMPORTERS } from './places-in/feature';
import { RECORDS_IMPORTERS } from './records-in/feature';

export const IMPORTERS: Importer[] = [...RECORDS_IMPORTERS, ...PLACES_IMPORTERS];
