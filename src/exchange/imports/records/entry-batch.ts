import type { RegistryRecord } from '../../../platform/records/record';
import { type RecordService, saveAll, unlessRefused } from '../../../platform/records/record-service';
import type { Transaction } from '../../../platform/runtime';
import { Originals } from '../preview/spreadsheet-damage';
import type { Entry, Renames } from './entry';

/** Rows that wait to be given to a service together. Its refusals are reported at their cells. */
export class EntryBatch<T extends RegistryRecord, Request extends { before: T | null }> {
  private rows: { entry: Entry; request: Request; onSaved(after: T): void | Promise<void> }[] = [];
  private readonly names = new Set<string>();
  private originals = new Originals([]);

  constructor(
    private readonly tx: Transaction,
    private readonly service: RecordService<T, Request>,
    private readonly renames: Renames,
  ) {}

  /** `names` are those by which a later row might speak of the same record. */
  add(
    entry: Entry,
    request: Request,
    onSaved: (after: T) => void | Promise<void>,
    names: (string | undefined)[] = [],
  ): void {
    this.rows.push({ entry, request, onSaved });
    for (const name of names.filter((each) => each !== undefined)) {
      this.names.add(name);
      this.originals.add(name);
    }
  }

  /** Saves now if a waiting row has one of these names, or had it before a spreadsheet damaged it. */
  async saveIfNamed(...names: (string | undefined)[]): Promise<void> {
    if (names.some((name) => name && (this.names.has(name) || this.originals.of(name).length > 0))) await this.save();
  }

  /** Saves now if a waiting row changes this record, which must then be read again. */
  async saveIfChanging(id: number): Promise<void> {
    if (this.rows.some(({ request }) => request.before?.id === id)) await this.save();
  }

  async save(): Promise<void> {
    const { rows } = this;
    [this.rows, this.originals] = [[], new Originals([])];
    this.names.clear();
    const outcomes = await saveAll(
      this.tx,
      this.service,
      rows.map(({ request }) => request),
    );
    for (const [index, row] of rows.entries()) {
      const after = await row.entry.attempt(this.renames, () => unlessRefused(outcomes[index]));
      if (after) await row.onSaved(after);
    }
  }
}
