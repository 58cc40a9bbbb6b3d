import type { Feature } from '../../platform/runtime';
import { CLOSING_REACTIONS } from './close-filings';
import { DesignDraft } from './designs/design-draft.entity';
import { DesignDraftResolver, LatestDraftResolver } from './designs/design-draft.resolver';
import { ObligationFilingsResolver, RegistrationObligationResolver } from './obligation-filings.resolver';
import { REGISTRATION_REACTIONS } from './reactions';
import { Registration, RegistrationVersion } from './registration.entity';
import {
  FilingContentResolver,
  PendingConflictResolver,
  RegistrationResolver,
  RegistrationStudyResolver,
} from './registration.resolver';
import { RegistrationStepsResolver } from './steps.resolver';
import { FilingImpact } from './study/filing-impact.entity';
import { IMPACT_REACTIONS } from './study/impact-reactions';
import { RegistrationStudyRow } from './study/registration-study.entity';

export const REGISTRATIONS: Feature = {
  entities: [DesignDraft, FilingImpact, Registration, RegistrationStudyRow, RegistrationVersion],
  resolvers: [
    DesignDraftResolver,
    FilingContentResolver,
    LatestDraftResolver,
    ObligationFilingsResolver,
    PendingConflictResolver,
    RegistrationObligationResolver,
    RegistrationResolver,
    RegistrationStepsResolver,
    RegistrationStudyResolver,
  ],
  reactions: [...REGISTRATION_REACTIONS, ...IMPACT_REACTIONS, ...CLOSING_REACTIONS],
};
