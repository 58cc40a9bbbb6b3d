import type { Feature } from '../platform/runtime';
import { HistoryEntry } from './history-entry';
import { HistoryResolver } from './history.resolver';

export const RECORDS: Feature = {
  entities: [HistoryEntry],
  resolvers: [HistoryResolver],
};
