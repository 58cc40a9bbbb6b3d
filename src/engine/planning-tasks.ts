import type { Engine } from './engine';

export function planningTasks(_engine: Engine): object {
  return {};
}
