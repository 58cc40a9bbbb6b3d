import { type GraphQLSchema, lexicographicSortSchema, printSchema } from 'graphql';
import { buildSchemaSync, type PubSub } from 'type-graphql';
import { CredentialResolver } from '../credentials/credential.resolver';
import { DeadlineFlagResolver, DeadlineNoticeResolver } from '../deadlines/notice.resolver';
import { DocumentResolver } from '../documents/document.resolver';
import { EventResolver } from '../events/event.resolver';
import { guardSchema } from '../graphql/guard';
import { LicenseeResolver } from '../licensees/licensee.resolver';
import { LicenseeLicensesResolver, LicenseFactsResolver, LicenseResolver } from '../licenses/license.resolver';
import { HolidayResolver } from '../obligations/holiday.resolver';
import {
  DeadlineResolver,
  LicenseObligationsResolver,
  ObligationResolver,
  ObligationTotalsResolver,
} from '../obligations/obligation.resolver';
import { HistoryResolver } from '../records/history.resolver';
import {
  ObligationFilingsResolver,
  RegistrationObligationResolver,
} from '../registrations/obligation-filings.resolver';
import {
  FilingContentResolver,
  PendingConflictResolver,
  RegistrationResolver,
  RegistrationStudyResolver,
} from '../registrations/registration.resolver';
import { RegistrationStepsResolver } from '../registrations/steps.resolver';
import { EventLinksResolver } from '../registry/event-links.resolver';
import { ServiceAreaResolver } from '../service-areas/service-area.resolver';
import { LicenseStationsResolver, StationFactsResolver, StationResolver } from '../stations/station.resolver';
import { ContourResolver } from '../studies/contour';
import {
  CheckFactsResolver,
  InterferenceCaseResolver,
  InterferenceCheckResolver,
} from '../studies/interference.resolver';
import { PastResolver } from '../studies/past.resolver';
import { FindingResolver, StudyResolver } from '../studies/study.resolver';
import { WebhookDeliveryResolver, WebhookResolver } from '../webhooks/webhook.resolver';

const RESOLVERS = [
  CheckFactsResolver,
  ContourResolver,
  CredentialResolver,
  DeadlineFlagResolver,
  DeadlineNoticeResolver,
  DeadlineResolver,
  DocumentResolver,
  EventLinksResolver,
  EventResolver,
  FilingContentResolver,
  FindingResolver,
  HistoryResolver,
  HolidayResolver,
  InterferenceCaseResolver,
  InterferenceCheckResolver,
  LicenseeLicensesResolver,
  LicenseeResolver,
  LicenseFactsResolver,
  LicenseObligationsResolver,
  LicenseResolver,
  LicenseStationsResolver,
  ObligationFilingsResolver,
  ObligationResolver,
  ObligationTotalsResolver,
  PastResolver,
  PendingConflictResolver,
  RegistrationObligationResolver,
  RegistrationResolver,
  RegistrationStepsResolver,
  RegistrationStudyResolver,
  ServiceAreaResolver,
  StationFactsResolver,
  StationResolver,
  StudyResolver,
  WebhookDeliveryResolver,
  WebhookResolver,
] as const;

let built: GraphQLSchema | undefined;

function build(): GraphQLSchema {
  // type-graphql insists on a PubSub, though the one subscription reads its events from the database.
  const schema = buildSchemaSync({ resolvers: RESOLVERS, pubSub: {} as PubSub });
  schema.getQueryType()!.description = 'Reads the registry. Every field needs a token.';
  schema.getMutationType()!.description = 'Changes the registry. Each field is one transaction.';
  schema.getSubscriptionType()!.description = 'Follows the registry, over WebSocket at the same address.';
  return guardSchema(schema);
}

export function registrySchema(): GraphQLSchema {
  return (built ??= build());
}

export function schemaText(): string {
  return `${printSchema(lexicographicSortSchema(registrySchema()))}\n`;
}
