// From an event to the records that it names, as they are now. A seller's old events lead to nothing that it sold.
import { Ctx, Resolver, Root } from 'type-graphql';
import { FollowUp } from '../../oversight/deadlines/follow-ups/follow-up.entity';
import { Obligation } from '../../oversight/obligations/obligation.entity';
import { Registration } from '../../oversight/registrations/registration.entity';
import { Event } from '../../platform/events/event.entity';
import type { Context } from '../../platform/graphql/context';
import { Open, OPTIONAL } from '../../platform/graphql/decorators';
import { License } from '../../register/licenses/license.entity';
import { Station } from '../../register/stations/station.entity';

const idOf = (id: unknown): number | null => (typeof id === 'string' ? Number(id) : null);

@Resolver(() => Event)
export class EventLinksResolver {
  @Open(() => License, 'The licence that it concerns, as it is now.', OPTIONAL)
  license(@Root() { data }: Event, @Ctx() context: Context): Promise<License | null> {
    return context.ownRow(License, idOf(data.licenseId));
  }

  @Open(() => Station, 'The station that it concerns, as it is now.', OPTIONAL)
  station(@Root() { data }: Event, @Ctx() context: Context): Promise<Station | null> {
    return context.ownRow(Station, idOf(data.stationId));
  }

  @Open(() => Station, 'For interference: the station that is harmed.', OPTIONAL)
  victim(@Root() { data }: Event, @Ctx() context: Context): Promise<Station> | null {
    return context.optionalRow(Station, idOf(data.victimId));
  }

  @Open(() => Station, 'For interference: the station that does the harm.', OPTIONAL)
  interferer(@Root() { data }: Event, @Ctx() context: Context): Promise<Station> | null {
    return context.optionalRow(Station, idOf(data.interfererId));
  }

  @Open(() => Obligation, 'The obligation that it concerns, as it is now.', OPTIONAL)
  obligation(@Root() { data }: Event, @Ctx() context: Context): Promise<Obligation | null> {
    return context.ownRow(Obligation, idOf(data.obligationId));
  }

  @Open(() => FollowUp, 'The follow-up that it concerns, as it is now.', OPTIONAL)
  followUp(@Root() { data }: Event, @Ctx() context: Context): Promise<FollowUp | null> {
    return context.ownRow(FollowUp, idOf(data.followUpId));
  }

  @Open(() => Registration, 'The filing that it concerns, as it is now.', OPTIONAL)
  registration(@Root() { data }: Event, @Ctx() context: Context): Promise<Registration | null> {
    return context.ownRow(Registration, idOf(data.registrationId));
  }
}
