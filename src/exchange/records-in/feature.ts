import type { Feature } from '../../platform/runtime';
import type { Importer } from '../importer';

export const RECORDS_IN: Feature = {};

export const RECORDS_IMPORTERS: Importer[] = [];
