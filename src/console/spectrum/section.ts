import type { Section } from '../shell/section';

export const SPECTRUM: Section = [];
