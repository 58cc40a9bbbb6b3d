import type { Engine } from './engine';

export function coverageTasks(_engine: Engine): object {
  return {};
}
