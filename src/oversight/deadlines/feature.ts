import type { Feature } from '../../platform/runtime';
import { DeadlineCheck, DeadlineNotice } from './notice.entity';
import { DeadlineFlagResolver, DeadlineNoticeResolver } from './notice.resolver';

export const DEADLINES: Feature = {
  entities: [DeadlineCheck, DeadlineNotice],
  resolvers: [DeadlineFlagResolver, DeadlineNoticeResolver],
};
