import type { Section } from '../shell/section';

export const FILINGS: Section = [];
