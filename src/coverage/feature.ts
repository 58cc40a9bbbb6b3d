import type { Feature } from '../platform/runtime';

export const COVERAGE: Feature = {};
