import type { Section } from '../shell/section';

export const DEADLINES: Section = [];
