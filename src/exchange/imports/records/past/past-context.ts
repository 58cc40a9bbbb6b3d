// What the savers of the past share.
import type { Text } from '../../../../language/text';
import { fold } from '../../../../language/typed-text';
import type { Transaction } from '../../../../platform/runtime';
import type { ImportJob, Place } from '../../importer';
import type { Entry } from '../entry';
import type { FieldName } from '../fields';

export class PastContext {
  /** Its changes carry the file's name as their reason. */
  readonly tx: Transaction & { reason: string };
  private readonly remarks = new Map<string, { text: Text; place: Place; count: number }>();

  constructor(
    readonly job: ImportJob,
    tx: Transaction,
    private readonly licenseIds: Map<string, number>,
    /** The licences whose own rows say why they were not saved. */
    private readonly described: Map<string, Entry>,
  ) {
    this.tx = { ...tx, reason: `Importación de ${job.request.fileName}` };
  }

  licenseIdAt(row: Entry, field: 'licenseNumber' | 'providerLicense' = 'licenseNumber'): number | undefined {
    const number = row.require(field);
    if (number === undefined) return undefined;
    const id = this.licenseIds.get(fold(number));
    if (!id && !this.described.has(fold(number)))
      row.problem(field, { es: `no existe la licencia «${number}»`, en: `there is no licence "${number}"` });
    return id;
  }

  /** A notice that is given once for a column, however many rows earn it. */
  remark(row: Entry, field: FieldName, text: Text): void {
    const place = row.placeOf(field);
    const key = JSON.stringify([place.sheet, place.column, text.en]);
    const remark = this.remarks.get(key) ?? { text, place, count: 0 };
    this.remarks.set(key, { ...remark, count: remark.count + 1 });
  }

  giveRemarks(): void {
    for (const { text, place, count } of this.remarks.values()) {
      const counted = { es: `${text.es} Filas así: ${count}.`, en: `${text.en} Such rows: ${count}.` };
      this.job.notice(count > 1 ? counted : text, place);
    }
  }
}

export function groupBy<T, Key>(items: T[], keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
