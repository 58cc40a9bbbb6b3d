import { Records1797811200000 } from './1797811200000-records';
import { Studies1797811200001 } from './1797811200001-studies';

/** In order. One that has been released is never edited. */
export const MIGRATIONS = [Records1797811200000, Studies1797811200001];
