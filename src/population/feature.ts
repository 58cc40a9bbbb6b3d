import type { Feature } from '../platform/runtime';

export const POPULATION: Feature = {};
