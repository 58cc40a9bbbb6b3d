import 'reflect-metadata';
import { type GraphQLSchema, lexicographicSortSchema, printSchema } from 'graphql';
import { buildSchemaSync } from 'type-graphql';
import { guardSchema } from '../graphql/guard';
import { LicenseeResolver } from '../licensees/licensee.resolver';
import { LicenseeLicensesResolver, LicenseFactsResolver, LicenseResolver } from '../licenses/license.resolver';
import { HistoryResolver } from '../records/history.resolver';
import { ServiceAreaResolver } from '../service-areas/service-area.resolver';
import { LicenseStationsResolver, StationFactsResolver, StationResolver } from '../stations/station.resolver';
import { ContourResolver } from '../studies/contour';
import {
  CheckFactsResolver,
  InterferenceCaseResolver,
  InterferenceCheckResolver,
} from '../studies/interference.resolver';
import { FindingResolver, StudyResolver } from '../studies/study.resolver';

const RESOLVERS = [
  CheckFactsResolver,
  ContourResolver,
  FindingResolver,
  HistoryResolver,
  InterferenceCaseResolver,
  InterferenceCheckResolver,
  LicenseeLicensesResolver,
  LicenseeResolver,
  LicenseFactsResolver,
  LicenseResolver,
  LicenseStationsResolver,
  ServiceAreaResolver,
  StationFactsResolver,
  StationResolver,
  StudyResolver,
] as const;

let built: GraphQLSchema | undefined;

function build(): GraphQLSchema {
  const schema = buildSchemaSync({ resolvers: RESOLVERS });
  schema.getQueryType()!.description = 'Reads the registry. Every field needs a token.';
  schema.getMutationType()!.description = 'Changes the registry. Each field is one transaction.';
  return guardSchema(schema);
}

export function registrySchema(): GraphQLSchema {
  return (built ??= build());
}

export function schemaText(): string {
  return `${printSchema(lexicographicSortSchema(registrySchema()))}\n`;
}
