import type { Feature } from '../../platform/runtime';
import { ContourResolver } from './contour';
import { StoredFinding } from './finding.entity';
import { FindingResolver, LicenseWaiversResolver, WaiverResolver } from './finding.resolver';
import { InterferenceCase } from './interference-case.entity';
import { CheckFactsResolver, InterferenceCaseResolver, InterferenceCheckResolver } from './interference.resolver';
import { PastResolver } from './past-versions.resolver';
import { STUDY_REACTIONS } from './reactions';
import { TerrainRecord } from './shared-inputs';
import { Study } from './study.entity';
import { StudyResolver } from './study.resolver';
import { Waiver } from './waiver.entity';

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
