import { Ctx, Int, Resolver, Root } from 'type-graphql';
import type { Context } from '../../platform/graphql/context';
import { Open, OPTIONAL } from '../../platform/graphql/decorators';
import { License } from '../../register/licenses/license.entity';
import { countPopulation } from '../../register/population/count';
import { GAZETTEER_NAME, PopulationBasis } from '../../register/population/population-basis';
import { ServiceArea } from '../../register/service-areas/service-area.entity';
import { CoverageMap } from './coverage-map.entity';
import { ShadowZone } from './shadow-zone.entity';

@Resolver(() => ShadowZone)
export class ZonePeopleResolver {
  @Open(
    () => Int,
    "The people inside it when the map was drawn; null when there was no data finer than whole towns. The map's populationBasis says what to load.",
    OPTIONAL,
  )
  async people(@Root() { mapId, people }: ShadowZone, @Ctx() context: Context): Promise<number | null> {
    if (people === null) return null;
    // The first release stored the gazetteer's counts.
    return (await context.row(CoverageMap, mapId)).populationSourceName === GAZETTEER_NAME ? null : people;
  }
}

@Resolver(() => CoverageMap)
export class MapPeopleResolver {
  @Open(
    () => PopulationBasis,
    "The source of its zones' people, over the service area as it is now; null until it is FINISHED.",
    OPTIONAL,
  )
  async populationBasis(
    @Root() { licenseId, populationSourceName }: CoverageMap,
    @Ctx() context: Context,
  ): Promise<PopulationBasis | null> {
    if (!populationSourceName) return null;
    const { serviceAreaId } = await context.row(License, licenseId);
    const { boundary } = await context.row(ServiceArea, serviceAreaId);
    return (await context.heavy(() => countPopulation(context.runtime, boundary, [], populationSourceName))).basis;
  }
}
