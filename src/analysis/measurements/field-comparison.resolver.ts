import { Args, ArgsType, Ctx, Resolver, Root } from 'type-graphql';
import type { Context } from '../../platform/graphql/context';
import { Input, Open, OPTIONAL, Owned } from '../../platform/graphql/decorators';
import { DateTimeScalar } from '../../platform/graphql/scalars';
import { License } from '../../register/licenses/license.entity';
import { Station } from '../../register/stations/station.entity';
import { compareFields, compareOverTerrain, FieldComparison, TerrainFieldComparison } from './field-comparison';

@ArgsType()
class ComparisonArgs {
  @Input(() => DateTimeScalar, 'Only those taken at this instant or later.', OPTIONAL)
  fromAt?: Date | null;

  @Input(() => DateTimeScalar, 'Only those taken at this instant or earlier.', OPTIONAL)
  untilAt?: Date | null;

  @Input(() => Boolean, "Only the operator's own, or only ATT's.", OPTIONAL)
  isSelfReported?: boolean | null;
}

@Resolver(() => Station)
export class StationComparisonResolver {
  @Owned(() => FieldComparison, 'Its measured fields against the predicted ones.')
  fieldComparison(
    @Root() { id }: Station,
    @Args(() => ComparisonArgs) args: ComparisonArgs,
    @Ctx() context: Context,
  ): Promise<FieldComparison> {
    return compareFields(context, { ...args, stationId: String(id) });
  }
}

@Resolver(() => License)
export class LicenseComparisonResolver {
  @Owned(() => FieldComparison, "Its stations' measured fields against the predicted ones.")
  fieldComparison(
    @Root() { id }: License,
    @Args(() => ComparisonArgs) args: ComparisonArgs,
    @Ctx() context: Context,
  ): Promise<FieldComparison> {
    return compareFields(context, { ...args, licenseId: String(id) });
  }
}

@Resolver(() => FieldComparison)
export class TerrainComparisonResolver {
  @Open(() => TerrainFieldComparison, 'The same measurements against ITU-R P.1812, less any that it does not predict.')
  overTerrain(@Root() { measurements }: FieldComparison, @Ctx() context: Context): Promise<TerrainFieldComparison> {
    return compareOverTerrain(context, measurements);
  }
}
