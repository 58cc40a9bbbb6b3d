import type { Feature } from '../../platform/runtime';
import type { Importer } from '../importer';

export const PLACES_IN: Feature = {};

export const PLACES_IMPORTERS: Importer[] = [];
