import type { SelectQueryBuilder } from 'typeorm';
import type { ReadContext, Runtime } from '../runtime';
import { Event, type EventType } from './event.entity';

/** The name that the feed's cursors carry. */
export const FEED = 'event';

const BATCH = 200;
/** In case a notice is lost. */
const POLL_MS = 2000;

export function listEvents(
  { manager, actor }: ReadContext,
  types: readonly EventType[] | null | undefined,
): SelectQueryBuilder<Event> {
  const query = manager.createQueryBuilder(Event, FEED);
  if (actor.licenseeId !== null) query.andWhere('event.licensee_ids @> :own', { own: [actor.licenseeId] });
  if (types) query.andWhere('event.type = ANY(:types)', { types });
  return query;
}

export async function lastEventId({ manager }: Pick<ReadContext, 'manager'>): Promise<number> {
  const [{ id }] = await manager.query<{ id: number }[]>('SELECT COALESCE(max(id), 0) AS id FROM events');
  return id;
}

/** Every event of a list after an id, in order and without end. It reads the table, so it follows all processes. */
export function followEvents(
  { notifications, log }: Runtime,
  events: SelectQueryBuilder<Event>,
  afterId: number,
): AsyncIterableIterator<Event> {
  let [isEnded, isWoken] = [false, false];
  let endWait: (() => void) | undefined;
  const wake = (): void => {
    isWoken = true;
    endWait?.();
  };
  const stopListening = notifications.on('events', wake);
  const poll = setInterval(wake, POLL_MS);

  async function* follow(): AsyncGenerator<Event> {
    while (!isEnded) {
      isWoken = false;
      const query = events
        .clone()
        .andWhere('event.id > CAST(:afterId AS bigint)', { afterId })
        .orderBy('event.id')
        .limit(BATCH);
      const batch = await query.getMany().catch((err: unknown) => {
        log.debug({ err }, 'A subscription could not read, and will try again');
        return [];
      });
      yield* batch;
      afterId = batch.at(-1)?.id ?? afterId;
      if (batch.length < BATCH && !isWoken) await new Promise<void>((resolve) => (endWait = resolve));
    }
  }

  const generator = follow();
  return {
    next: () => generator.next(),
    // A generator's own return would wait for the next event.
    return() {
      isEnded = true;
      stopListening();
      clearInterval(poll);
      wake();
      return generator.return(undefined);
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
