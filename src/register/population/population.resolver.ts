import { Args, Ctx, InputType, Int, ObjectType, Resolver } from 'type-graphql';
import { connectionOf, Page, PageArgs } from '../../platform/graphql/connection';
import type { Context } from '../../platform/graphql/context';
import {
  IdArgument,
  Input,
  InputArgument,
  MutationFor,
  Open,
  OPTIONAL,
  QueryFor,
} from '../../platform/graphql/decorators';
import { LocationInput } from '../../platform/graphql/location';
import { Listing } from '../../platform/records/find';
import { createOnce, IdempotencyArgs } from '../../platform/records/idempotency';
import { MAX_POPULATION_POINTS, type PopulationPoint } from './check-points';
import { POPULATION_SET, PopulationSet } from './population-set.entity';
import { loadPopulation, type NewPopulation, useGazetteer, usePopulationSet } from './population.service';

const PopulationSetConnection = connectionOf(PopulationSet, 'PopulationSet');

@InputType({ description: 'A place where people live: a town, a block or the centre of a grid cell.' })
class PopulationPointInput extends LocationInput implements PopulationPoint {
  @Input(() => Int, 'How many live there.')
  people!: number;

  @Input(() => String, 'Its name.', OPTIONAL)
  name?: string | null;
}

@InputType({ description: 'A new set of population points.' })
class PopulationInput implements NewPopulation {
  @Input(() => String, 'The name that results will give as their source. No two sets share one.')
  name!: string;

  @Input(() => String, 'Where the figures come from, and the credit due.', OPTIONAL)
  source?: string | null;

  @Input(() => [PopulationPointInput], `At most ${MAX_POPULATION_POINTS}, all in Bolivia.`)
  points!: PopulationPointInput[];
}

@ObjectType({ description: "Bolivia's towns in GeoNames, which are counted while no population set is in use." })
class Gazetteer {
  @Open(() => String, 'The name that results give as their source.')
  name!: string;
}

@Resolver()
export class PopulationResolver {
  @QueryFor('readAll', () => PopulationSetConnection, 'The population sets that were loaded, oldest first.')
  populationSets(@Args(() => PageArgs) page: PageArgs, @Ctx() context: Context): Page<PopulationSet> {
    return new Page(new Listing(context, PopulationSet, 'population').query, page);
  }

  @MutationFor('administer', () => PopulationSet, 'Stores a set of population points and puts it in use.')
  loadPopulation(
    @InputArgument(() => PopulationInput) input: PopulationInput,
    @Args(() => IdempotencyArgs) args: IdempotencyArgs,
    @Ctx() context: Context,
  ): Promise<PopulationSet> {
    return createOnce(context, POPULATION_SET, { ...args, input }, (tx) => loadPopulation(tx, input));
  }

  @MutationFor('administer', () => PopulationSet, 'Counts population from a set that was loaded earlier.')
  usePopulationSet(@IdArgument() id: string, @Ctx() context: Context): Promise<PopulationSet> {
    return context.write((tx) => usePopulationSet(tx, id));
  }

  @MutationFor('administer', () => Gazetteer, 'Counts population from the packaged gazetteer again.')
  async useGazetteer(@Ctx() context: Context): Promise<Gazetteer> {
    return { name: await context.write(useGazetteer) };
  }
}
