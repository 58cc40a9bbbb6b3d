import { Ctx, Resolver, Root } from 'type-graphql';
import type { Context } from '../../platform/graphql/context';
import { Open, OPTIONAL } from '../../platform/graphql/decorators';
import { License } from '../../register/licenses/license.entity';
import { Station } from '../../register/stations/station.entity';
import { listStations } from '../../register/stations/station.service';
import { type AskedPreview, StationPreview } from '../studies/preview';
import { ChangeImpact, NeighborLoss, SufferedLoss } from './change-impact';
import { previewImpact } from './preview-impact';

@Resolver(() => StationPreview)
export class PreviewImpactResolver {
  @Open(() => ChangeImpact, 'Whom the change would hurt. It is counted only when asked for.', OPTIONAL)
  impact(@Root() { proposed }: AskedPreview, @Ctx() context: Context): Promise<ChangeImpact> {
    return context.heavy(() => previewImpact(context.runtime, [proposed]));
  }
}

@Resolver(() => ChangeImpact)
export class ChangeImpactResolver {
  @Open(() => String, 'Why there are no counts, or why they are not current.', OPTIONAL)
  note(@Root() { note }: ChangeImpact, @Ctx() { language }: Context): string | null {
    return note && note[language];
  }

  @Open(
    () => [SufferedLoss],
    "What other stations take from the licence, largest first. A SUFFERED check's is the one with its neighbor. " +
      'An operator gets only the stations that it can find.',
    OPTIONAL,
  )
  async sufferedLosses(
    @Root() { sufferedLosses }: ChangeImpact,
    @Ctx() context: Context,
  ): Promise<SufferedLoss[] | null> {
    if (!sufferedLosses?.length) return sufferedLosses;
    const ids = sufferedLosses.map(({ interfererId }) => interfererId);
    const found = await listStations(context, {}).andWhere('station.id = ANY(:ids)', { ids }).getMany();
    return sufferedLosses.filter(({ interfererId }) => found.some(({ id }) => id === interfererId));
  }
}

@Resolver(() => NeighborLoss)
export class NeighborLossResolver {
  @Open(() => License, 'The other licence, as it is now.')
  license(@Root() { licenseId }: NeighborLoss, @Ctx() context: Context): Promise<License> {
    return context.row(License, licenseId);
  }
}

@Resolver(() => SufferedLoss)
export class SufferedLossResolver {
  @Open(() => Station, 'The station with the strongest nuisance there, as it is now.')
  interferer(@Root() { interfererId }: SufferedLoss, @Ctx() context: Context): Promise<Station> {
    return context.row(Station, interfererId);
  }
}
