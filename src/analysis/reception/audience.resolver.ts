import { Ctx, Resolver, Root } from 'type-graphql';
import type { Batch, Context } from '../../platform/graphql/context';
import { Open, OPTIONAL, Owned, Reads } from '../../platform/graphql/decorators';
import { License } from '../../register/licenses/license.entity';
import { Station } from '../../register/stations/station.entity';
import { listStations } from '../../register/stations/station.service';
import { Audience, AudienceLoss } from './audience.entity';
import { readAudiences } from './read-audiences';

@Resolver(() => License)
export class LicenseAudienceResolver {
  @Owned(
    () => Audience,
    'Who receives it over the real terrain. Null until it is first computed, and for a value-added licence.',
    OPTIONAL,
  )
  @Reads<License>('id')
  audience(@Root() { id }: License, @Ctx() context: Context): Promise<Audience | null> {
    return context.load((manager, ids) => readAudiences(manager, ids, context.today), id, readAudiences);
  }
}

@Resolver(() => Audience)
export class AudienceResolver {
  @Open(() => String, 'Why people are missing or rough, and what to load, in the language of the request.', OPTIONAL)
  populationNote(@Root() { populationNote }: Audience, @Ctx() { language }: Context): string | null {
    return populationNote?.[language] ?? null;
  }
}

/** Null where the caller's list of stations would not have it. */
export function loadVisibleStation(context: Context, stationId: number): Promise<Station | null> {
  const findVisible: Batch<Station | null> = async (_, ids) => {
    const found = await listStations(context, {}).andWhere('station.id = ANY(:ids)', { ids }).getMany();
    const byId = new Map(found.map((station) => [station.id, station]));
    return ids.map((id) => byId.get(id) ?? null);
  };
  return context.load(findVisible, stationId, loadVisibleStation);
}

@Resolver(() => AudienceLoss)
export class AudienceLossResolver {
  @Open(
    () => Station,
    "The interferer. For an operator, null if it is another's station that takes no part in interference checks.",
    OPTIONAL,
  )
  station(@Root() { stationId }: AudienceLoss, @Ctx() context: Context): Promise<Station | null> {
    return loadVisibleStation(context, stationId!);
  }
}
