import type { Feature } from '../platform/runtime';

export const PLANNING: Feature = {};
