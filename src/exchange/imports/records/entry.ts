// What a file says of one record, and where it says it, so that a service's refusal points at the file's own cell.
import type { Text } from '../../../language/text';
import { fold, ValueError } from '../../../language/typed-text';
import { RegistryError } from '../../../platform/errors';
import { REQUIRED } from '../../../platform/problems';
import { isSameValue } from '../../../platform/records/save';
import type { StationFacts } from '../../../register/stations/station-facts';
import type { ImportJob, Place } from '../importer';
import { reportChange, type Saved, type Source } from '../places/report-change';
import { type Doubt, type Licensing, stationDoubts } from '../preview/implausible';
import { damageText, Originals } from '../preview/spreadsheet-damage';
import { CENTER_PARTS, type FieldName, FIELDS, LOCATION_PARTS, namesOf, type Values } from './fields';
import type { Table } from './find-tables';
import { sourceFields } from './value-sources';

/** The file's fields for those of a service's input that have another name. */
export type Renames = Partial<Record<string, FieldName>>;

const PARTS: Partial<Record<FieldName, FieldName[]>> = {
  location: namesOf(LOCATION_PARTS),
  center: namesOf(CENTER_PARTS),
};

const comparable = (value: unknown): unknown => (typeof value === 'string' ? fold(value) : value);

export class Entry {
  readonly values: Values = {};
  /** The fields of which a problem has been reported, so that nothing more is said of them. */
  readonly faulty = new Set<FieldName>();
  /** For a station's row, once its licence is known. */
  licensing?: Licensing;
  /** For a record that several rows speak of: the first to give each field. */
  private sources?: Map<FieldName, Entry>;

  constructor(
    readonly job: ImportJob,
    readonly table: Table,
    readonly row: number,
  ) {}

  placeOf(field?: FieldName): Place {
    const { table, row } = (field && this.sources?.get(field)) ?? this;
    if (!field) return { sheet: table.sheet.name, row };
    const columns = table.columns.filter((column) => column.field === field || PARTS[field]?.includes(column.field));
    return {
      sheet: table.sheet.name,
      row,
      column: columns.map(({ header }) => header).join(', ') || FIELDS[field].header,
    };
  }

  /** Whether the cell had anything in it. */
  states(field: FieldName): boolean {
    return field in this.values || this.faulty.has(field);
  }

  problem(field: FieldName, text: Text): undefined {
    if (this.faulty.has(field)) return;
    this.faulty.add(field);
    const { table } = this;
    if (text !== REQUIRED || table.has(field, ...(PARTS[field] ?? []))) this.job.problem(text, this.placeOf(field));
    else if (!table.missing.has(field)) {
      table.missing.add(field);
      this.job.problem(
        {
          es: 'falta esta columna, que esta fila y quizá otras necesitan',
          en: 'this column is missing, and this row and perhaps others need it',
        },
        this.placeOf(field),
      );
    }
  }

  /** Names another row, and its sheet if that is not this one's. */
  nameOfRow({ table: { sheet }, row }: Entry): Text {
    if (sheet === this.table.sheet) return { es: `la fila ${row}`, en: `row ${row}` };
    return { es: `la fila ${row} de la hoja «${sheet.name}»`, en: `row ${row} of the sheet "${sheet.name}"` };
  }

  pointOut(doubts: Iterable<Doubt>): void {
    for (const [field, es, en] of doubts) this.job.implausible({ es, en }, this.placeOf(field));
  }

  require<Name extends FieldName>(field: Name): Values[Name] | undefined {
    return this.values[field] ?? this.problem(field, REQUIRED);
  }

  /** Turns a reader's refusal into a problem at the field. */
  ctx<T>(field: FieldName, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      return this.problem(field, error.text);
    }
  }

  /** Adds what another row says of the same record. */
  merge(other: Entry, fields: readonly FieldName[]): void {
    const sources = (this.sources ??= new Map<FieldName, Entry>());
    for (const field of fields) {
      if (other.faulty.has(field)) this.faulty.add(field);
      if (!(field in other.values)) continue;
      if (!sources.has(field)) {
        sources.set(field, other);
        Object.assign(this.values, { [field]: other.values[field] });
      } else if (!isSameValue(comparable(this.values[field]), comparable(other.values[field]))) {
        const { sheet, row } = this.placeOf(field);
        other.problem(field, {
          es: `contradice la fila ${row} de «${sheet}»`,
          en: `contradicts row ${row} of "${sheet}"`,
        });
      }
    }
  }

  /** Calls a service, and reports its refusal at the cells that caused it. */
  async attempt<T>(renames: Renames, work: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof RegistryError)) throw error;
      if (error.problems.length === 0) this.job.problem(error.text, this.placeOf());
      for (const { path, text } of error.problems) {
        const fields = path.map((step) => renames[step] ?? (step in FIELDS ? (step as FieldName) : undefined));
        const field = fields.find(Boolean);
        if (field) this.problem(field, text);
        else this.job.problem(text, this.placeOf());
      }
      return undefined;
    }
  }

  /** The cells that gave a field, as they show. Their sheet and row are given only if they are another row's. */
  sourceOf(field: FieldName): Source | undefined {
    const { table, row } = this.sources?.get(field) ?? this;
    const cells = table.columns
      .filter((column) => column.field === field || PARTS[field]?.includes(column.field))
      .map(({ header, index }) => ({ header, text: table.sheet.textAt(row - 1, index) }))
      .filter(({ text }) => text !== '');
    if (cells.length === 0) return undefined;
    return {
      ...((table !== this.table || row !== this.row) && { sheet: table.sheet.name, row }),
      column: [...new Set(cells.map(({ header }) => header))].join(', '),
      cell: cells.map(({ text }) => text).join(' | '),
    };
  }

  /** Also points out what is implausible in a station, whether it is saved or proposed. */
  /** An address such as `3/4` comes back from a spreadsheet as a date, which is no change of address. */
  private refuseDamagedAddress(before: object): void {
    for (const field of ['address', 'siteAddress'] as const) {
      const [recorded, given] = [(before as Values)[field], this.values[field]];
      const damage = recorded && given && new Originals([recorded]).of(given).at(0);
      if (damage) this.problem(field, damageText(given, damage));
    }
  }

  report(
    record: string,
    label: string,
    before: Saved['before'],
    after: object,
    more: Pick<Saved, 'isNew' | 'shown' | 'sourceOf' | 'nameOf'> = {},
  ): void {
    if (before) this.refuseDamagedAddress(before);
    if ('erpDbk' in after && before !== after)
      this.pointOut(stationDoubts((before ?? null) as StationFacts | null, after as StationFacts, this.licensing));
    reportChange(this.job, {
      ...this.placeOf(),
      record,
      label,
      before,
      after,
      sourceOf: (name, member) => {
        const field = sourceFields(record, after, name, member).find((each): each is FieldName => each in this.values);
        return field && this.sourceOf(field);
      },
      nameOf: (name) => (name === 'licenseId' ? this.values.licenseNumber : undefined),
      ...more,
    });
  }
}
