import { Args, Ctx, Resolver } from 'type-graphql';
import { connectionOf, Page, PageArgs } from '../../../../platform/graphql/connection';
import type { Context } from '../../../../platform/graphql/context';
import {
  Argument,
  FilterArgument,
  IdArgument,
  InputArgument,
  MutationFor,
  QueryFor,
  RevisionArgument,
} from '../../../../platform/graphql/decorators';
import { Problems } from '../../../../platform/problems';
import { OptionalReasonArgument, withOptionalReason } from '../../../../platform/records/corrections';
import { createOnce, CreationArgs } from '../../../../platform/records/idempotency';
import { SERVICE_AREA, ServiceArea } from '../../../../register/service-areas/service-area.entity';
import { createServiceArea, updateServiceArea } from '../../../../register/service-areas/service-area.service';
import { Municipality } from './municipality.entity';
import { MunicipalityFilter, MunicipalServiceAreaInput } from './municipality.inputs';
import { joinMunicipalities, listMunicipalities } from './municipality.service';

const MunicipalityConnection = connectionOf(Municipality, 'Municipality');

@Resolver()
export class MunicipalityResolver {
  @QueryFor('read', () => MunicipalityConnection, 'The municipalities that have been imported, oldest first.')
  municipalities(
    @FilterArgument(() => MunicipalityFilter) filter: MunicipalityFilter | null,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Page<Municipality> {
    return new Page(listMunicipalities(context, filter ?? {}), page);
  }

  @MutationFor('manage', () => ServiceArea, 'Records a service area as the union of municipalities, as they are now.')
  async createServiceAreaFromMunicipalities(
    @InputArgument(() => MunicipalServiceAreaInput) { municipalityCodes, ...input }: MunicipalServiceAreaInput,
    @Args(() => CreationArgs) args: CreationArgs,
    @Ctx() context: Context,
  ): Promise<ServiceArea> {
    const problems = new Problems(['input', 'municipalityCodes']);
    const { boundary, department } = await context.heavy(() =>
      joinMunicipalities(context, municipalityCodes, problems),
    );
    return createOnce(context, SERVICE_AREA, { ...args, input, municipalityCodes }, (tx) =>
      createServiceArea(tx, {
        ...input,
        boundary,
        department: input.department ?? department,
      }),
    );
  }

  @MutationFor(
    'manage',
    () => ServiceArea,
    "Makes a service area's boundary the union of municipalities, and has its stations studied again.",
  )
  async redrawServiceAreaFromMunicipalities(
    @IdArgument() id: string,
    @RevisionArgument() expectedRevision: number,
    @Argument('municipalityCodes', () => [String], "The municipalities' INE codes.") codes: string[],
    @OptionalReasonArgument() reason: string | null,
    @Ctx() context: Context,
  ): Promise<ServiceArea> {
    const { boundary } = await context.heavy(() =>
      joinMunicipalities(context, codes, new Problems(['municipalityCodes'])),
    );
    return context.write((tx) => updateServiceArea(withOptionalReason(tx, reason), id, expectedRevision, { boundary }));
  }
}
