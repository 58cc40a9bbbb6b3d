import type { Engine } from './engine';

export function mapTasks(_engine: Engine): object {
  return {};
}
