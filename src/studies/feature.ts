import type { Feature } from '../platform/runtime';
import { TerrainRecord } from './basis';
import { ContourResolver } from './contour';
import { StationFinding } from './finding';
import { InterferenceCase } from './interference';
import { CheckFactsResolver, InterferenceCaseResolver, InterferenceCheckResolver } from './interference.resolver';
import { PastResolver } from './past.resolver';
import { STUDY_REACTIONS } from './reactions';
import { Study } from './study';
import { FindingResolver, StudyResolver } from './study.resolver';

export const STUDIES: Feature = {
  entities: [InterferenceCase, StationFinding, Study, TerrainRecord],
  resolvers: [
    CheckFactsResolver,
    ContourResolver,
    FindingResolver,
    InterferenceCaseResolver,
    InterferenceCheckResolver,
    PastResolver,
    StudyResolver,
  ],
  reactions: STUDY_REACTIONS,
};
