import type { Section } from '../shell/section';

export const LICENSES: Section = [];
