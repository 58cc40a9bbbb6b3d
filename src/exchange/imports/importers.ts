import type { Importer } from './importer';
import { PLACES_IMPORTERS } from './places/feature';
import { RECORDS_IMPORTERS } from './records/feature';

export const IMPORTERS: Importer[] = [...RECORDS_IMPORTERS, ...PLACES_IMPORTERS];
