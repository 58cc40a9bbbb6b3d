import type { Subject } from '../find-tables';

export const PAST_SUBJECTS: Subject[] = [];
