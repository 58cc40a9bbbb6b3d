import { ID, InputType } from 'type-graphql';
import { Input, OPTIONAL } from '../graphql/decorators';
import { DateTimeScalar } from '../graphql/scalars';

export const MAX_IDS = 1000;

/** What every main list can be asked for. */
@InputType()
export class RecordFilter {
  @Input(() => [ID], `With one of these ids, ${MAX_IDS} at most. An empty list matches nothing.`, OPTIONAL)
  ids?: string[] | null;

  @Input(
    () => DateTimeScalar,
    'Changed at this instant or later: by a write, with its licence, or by the date. It may repeat a record, and misses none. An operator gets only its own.',
    OPTIONAL,
  )
  changedSinceAt?: Date | null;
}

/** A voided record stays readable by its id, and a sync must learn that it is gone. */
export const reachesVoided = ({ ids, changedSinceAt }: RecordFilter): boolean => Boolean(ids ?? changedSinceAt);
