import type { Feature } from '../../platform/runtime';
import { DeadlineCheck, DeadlineNotice } from './notice.entity';
import { DeadlineFlagResolver, DeadlineNoticeResolver } from './notice.resolver';
import { FLAG_REACTIONS } from './reactions';

export const DEADLINES: Feature = {
  entities: [DeadlineCheck, DeadlineNotice],
  resolvers: [DeadlineFlagResolver, DeadlineNoticeResolver],
  reactions: FLAG_REACTIONS,
};
