import type { Feature } from '../../platform/runtime';
import { ComplianceResolver, ObligationFindingsResolver } from './compliance.resolver';
import { LicenseStudy } from './license-study.entity';
import { COMPLIANCE_REACTIONS } from './reactions';

export const COMPLIANCE: Feature = {
  entities: [LicenseStudy],
  resolvers: [ComplianceResolver, ObligationFindingsResolver],
  reactions: COMPLIANCE_REACTIONS,
};
