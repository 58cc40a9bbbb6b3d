import type { Feature } from '../../platform/runtime';
import {
  DesignCauseResolver,
  DesignTimingConflictResolver,
  LicenseDesignsResolver,
  NetworkDesignResolver,
  RefusedDesignSiteResolver,
} from './design.resolver';
import { cancelOnTransfer } from './design.service';
import { NetworkDesign } from './network-design.entity';

export const DESIGNS: Feature = {
  entities: [NetworkDesign],
  reactions: [cancelOnTransfer],
  resolvers: [
    DesignCauseResolver,
    DesignTimingConflictResolver,
    LicenseDesignsResolver,
    NetworkDesignResolver,
    RefusedDesignSiteResolver,
  ],
};
