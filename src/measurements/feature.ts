import type { Feature } from '../platform/runtime';

export const MEASUREMENTS: Feature = {};
