import type { Feature } from '../platform/runtime';
import { TerrainRecord } from './basis';
import { ContourResolver } from './contour';
import { StoredFinding } from './finding';
import { FindingResolver, LicenseWaiversResolver, WaiverResolver } from './finding.resolver';
import { InterferenceCase } from './interference';
import { CheckFactsResolver, InterferenceCaseResolver, InterferenceCheckResolver } from './interference.resolver';
import { PastResolver } from './past.resolver';
import { STUDY_REACTIONS } from './reactions';
import { Study } from './study';
import { StudyResolver } from './study.resolver';
import { Waiver } from './waiver';

export const STUDIES: Feature = {
  entities: [InterferenceCase, StoredFinding, Study, TerrainRecord, Waiver],
  resolvers: [
    CheckFactsResolver,
    ContourResolver,
    FindingResolver,
    InterferenceCaseResolver,
    InterferenceCheckResolver,
    LicenseWaiversResolver,
    PastResolver,
    StudyResolver,
    WaiverResolver,
  ],
  reactions: STUDY_REACTIONS,
};
