import type { Section } from '../shell/section';

export const STATIONS: Section = [];
