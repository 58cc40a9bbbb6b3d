import { Args, Ctx, ID, InputType, ObjectType, Resolver, Root } from 'type-graphql';
import { hasPermission } from '../actor';
import { connectionOf, Page, PageArgs } from '../graphql/connection';
import type { Context } from '../graphql/context';
import { FilterArgument, Input, Open, OPTIONAL, QueryFor } from '../graphql/decorators';
import { DateTimeScalar, JsonScalar } from '../graphql/scalars';
import { Listing } from './find';
import { HistoryEntry } from './history-entry.entity';
import { RecordType } from './record';
import { isSameValue } from './save';

const HistoryConnection = connectionOf(HistoryEntry, 'HistoryEntry');

const FOR_ADMINS = [RecordType.CREDENTIAL, RecordType.WEBHOOK];

/** A change of owner makes an entry like any other, so a record's latest entry names who has it now. */
const PRESENT_OWNER = `(SELECT latest.licensee_id FROM history latest
  WHERE latest.record_type = entry.record_type AND latest.record_id = entry.record_id ORDER BY latest.revision DESC LIMIT 1)`;

/** They change with every entry, which has them as fields of its own. */
const BOOKKEEPING = ['id', 'revision', 'createdAt', 'updatedAt'];

@ObjectType({ description: 'How one field of a record changed.' })
class FieldChange {
  @Open(() => String, "The field's name.")
  field!: string;

  @Open(() => JsonScalar, 'Its value before.', OPTIONAL)
  before!: unknown;

  @Open(() => JsonScalar, 'Its value after.', OPTIONAL)
  after!: unknown;
}

@InputType({ description: 'Narrows the history.' })
class HistoryFilter {
  @Input(() => RecordType, 'Of this kind of record.', OPTIONAL)
  recordType?: RecordType | null;

  @Input(() => ID, 'Of the record with this id; give recordType too.', OPTIONAL)
  recordId?: string | null;

  @Input(() => DateTimeScalar, 'At this instant or later.', OPTIONAL)
  fromAt?: Date | null;

  @Input(() => DateTimeScalar, 'At this instant or earlier.', OPTIONAL)
  untilAt?: Date | null;
}

@Resolver(() => HistoryEntry)
export class HistoryResolver {
  @QueryFor(
    'read',
    () => HistoryConnection,
    "Changes to records, oldest first. An operator gets its own records', for the time that it has held them.",
  )
  history(
    @FilterArgument(() => HistoryFilter) filter: HistoryFilter | null,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Page<HistoryEntry> {
    const { query } = new Listing(context, HistoryEntry, 'entry')
      .forOperator(`entry.licensee_id = ? AND ${PRESENT_OWNER} = ?`)
      .where('entry.record_type <> ALL(?)', hasPermission(context.actor, 'administer') ? null : FOR_ADMINS)
      .where('entry.record_type = ?', filter?.recordType)
      .whereId('entry.record_id = ?', filter?.recordId)
      .where('entry.changed_at >= ?', filter?.fromAt)
      .where('entry.changed_at <= ?', filter?.untilAt);
    return new Page(query, page);
  }

  @Open(() => [FieldChange], 'The fields that changed, by name.')
  changes(@Root() { before, after }: HistoryEntry): FieldChange[] {
    return Object.keys(after)
      .filter((field) => !BOOKKEEPING.includes(field) && !isSameValue(before?.[field], after[field]))
      .sort()
      .map((field) => ({ field, before: before?.[field], after: after[field] }));
  }
}
