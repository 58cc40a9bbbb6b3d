import type { Section } from '../shell/section';

export const RECORDS: Section = [];
