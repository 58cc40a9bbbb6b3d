import { Args, Ctx, Extensions, InputType, Resolver, Root, Subscription } from 'type-graphql';
import { connectionOf, decodeCursor, encodeCursor, Page, PageArgs } from '../graphql/connection';
import type { Context } from '../graphql/context';
import { Argument, FilterArgument, Input, Open, OPTIONAL, QueryFor } from '../graphql/decorators';
import { Problems } from '../problems';
import { Event, EventType } from './event.entity';
import { FEED, followEvents, lastEventId, listEvents } from './feed';

const EventConnection = connectionOf(Event, 'Event');

@InputType({ description: 'Narrows the event feed.' })
class EventFilter {
  @Input(() => [EventType], 'Of these types.', OPTIONAL)
  types?: EventType[] | null;
}

interface FollowArgs {
  filter?: EventFilter | null;
  after?: string | null;
}

async function subscribe({
  args: { filter, after },
  context,
}: {
  args: FollowArgs;
  context: Context;
}): Promise<AsyncIterable<Event>> {
  const afterId = after ? decodeCursor(after, FEED, 1, new Problems(['after']))[0] : await lastEventId(context);
  return followEvents(context.runtime, listEvents(context, filter?.types), afterId);
}

@Resolver(() => Event)
export class EventResolver {
  @QueryFor(
    'read',
    () => EventConnection,
    'The feed, in the order of commit: a cursor never skips an event. An operator gets its own.',
  )
  events(
    @FilterArgument(() => EventFilter) filter: EventFilter | null,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Page<Event> {
    return new Page(listEvents(context, filter?.types), page);
  }

  @QueryFor(
    'read',
    () => String,
    "The cursor of the feed's present end. Read it before you load your data, and follow from it.",
  )
  async eventCursor(@Ctx() context: Context): Promise<string> {
    return encodeCursor(FEED, [await lastEventId(context)]);
  }

  @Extensions({ access: 'read' })
  @Subscription(() => Event, { name: 'events', description: 'The same feed as the query, as it grows.', subscribe })
  followEvents(
    @Root() event: Event,
    @FilterArgument(() => EventFilter) _filter: unknown,
    @Argument('after', () => String, 'Start after this cursor, and not from now.', OPTIONAL) _after: unknown,
  ): Event {
    return event;
  }

  @Open(() => String, 'Pass it as `after` to go on from this event.')
  cursor(@Root() { id }: Event): string {
    return encodeCursor(FEED, [id]);
  }
}
