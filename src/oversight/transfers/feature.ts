import type { Feature } from '../../platform/runtime';
import { handOverRecords } from './hand-over';
import { TransferResolver } from './transfer.resolver';

export const TRANSFERS: Feature = {
  resolvers: [TransferResolver],
  reactions: [handOverRecords],
};
