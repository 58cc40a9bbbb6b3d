import type { Feature } from '../runtime';
import { HistoryEntry } from './history-entry.entity';
import { HistoryResolver } from './history.resolver';
import { SyncResolver } from './sync.resolver';

export const RECORDS: Feature = {
  entities: [HistoryEntry],
  resolvers: [SyncResolver, HistoryResolver],
};
