// From an event to the records that it names, as they are now.
import { Ctx, Resolver, Root } from 'type-graphql';
import { Obligation } from '../../oversight/obligations/obligation.entity';
import { Registration } from '../../oversight/registrations/registration.entity';
import type { EntityClass } from '../../platform/database/database';
import { Event } from '../../platform/events/event.entity';
import type { Context } from '../../platform/graphql/context';
import { Open, OPTIONAL } from '../../platform/graphql/decorators';
import { License } from '../../register/licenses/license.entity';
import { Station } from '../../register/stations/station.entity';

function linked<T extends { id: number }>(context: Context, entity: EntityClass<T>, id: unknown): Promise<T> | null {
  return typeof id === 'string' ? context.row(entity, Number(id)) : null;
}

@Resolver(() => Event)
export class EventLinksResolver {
  @Open(() => License, 'The licence that it concerns, as it is now.', OPTIONAL)
  license(@Root() { data }: Event, @Ctx() context: Context): Promise<License> | null {
    return linked(context, License, data.licenseId);
  }

  @Open(() => Station, 'The station that it concerns, as it is now.', OPTIONAL)
  station(@Root() { data }: Event, @Ctx() context: Context): Promise<Station> | null {
    return linked(context, Station, data.stationId);
  }

  @Open(() => Station, 'For interference: the station that is harmed.', OPTIONAL)
  victim(@Root() { data }: Event, @Ctx() context: Context): Promise<Station> | null {
    return linked(context, Station, data.victimId);
  }

  @Open(() => Station, 'For interference: the station that does the harm.', OPTIONAL)
  interferer(@Root() { data }: Event, @Ctx() context: Context): Promise<Station> | null {
    return linked(context, Station, data.interfererId);
  }

  @Open(() => Obligation, 'The obligation that it concerns, as it is now.', OPTIONAL)
  obligation(@Root() { data }: Event, @Ctx() context: Context): Promise<Obligation> | null {
    return linked(context, Obligation, data.obligationId);
  }

  @Open(() => Registration, 'The filing that it concerns, as it is now.', OPTIONAL)
  registration(@Root() { data }: Event, @Ctx() context: Context): Promise<Registration> | null {
    return linked(context, Registration, data.registrationId);
  }
}
