import type { Feature } from '../platform/runtime';

export const MAPS: Feature = {};
