import type { Feature } from '../../platform/runtime';
import { ComplianceResolver } from './compliance.resolver';
import { LicenseStudy } from './license-study.entity';
import { COMPLIANCE_REACTIONS } from './reactions';

export const COMPLIANCE: Feature = {
  entities: [LicenseStudy],
  resolvers: [ComplianceResolver],
  reactions: COMPLIANCE_REACTIONS,
};
