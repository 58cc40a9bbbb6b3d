// One table of a sheet: its header, its rows, and the field that each column holds.
import type { Text } from '../../../language/text';
import type { Datum } from '../../../radio/geo/datum';
import type { Place } from '../importer';
import { isFilled, type PassedRow, sortRows } from '../tables/data-rows';
import type { Header, HeaderColumn, Named } from '../tables/headers';
import { isPlaceholder } from '../tables/placeholders';
import type { Cell, Sheet } from '../tables/sheet';
import type { Notation } from './field-kinds';
import { BARE_FIELDS, type FieldName } from './fields';

export interface Column extends Notation {
  index: number;
  header: string;
  field: FieldName;
  /** The field that its header names, which may be a bare one. */
  named: FieldName;
  factor?: number;
  zone?: number;
  isMapped?: boolean;
  /** The column that gives each row's unit. */
  unitColumn?: Column;
  /** The words of its header that are not understood. */
  doubt?: string;
}

/** What a sheet can be about. A header means what its subject says: `Vencimiento` ends a licence, or a deadline. */
export interface Subject {
  /** As in "a sheet of deadlines". */
  name: Text;
  fields: Partial<Record<FieldName, Named>>;
  /** Set where its rows overwrite records, so that a sheet about something else must not pass for it. */
  isRegister?: boolean;
  /** Whether the sheet, with its headers read as this subject's, is about it. It may settle bare headers. */
  adopt(table: Table): boolean;
}

export class Table {
  columns: Column[];
  /** The columns that say how to read others: a datum, a unit or a hemisphere. */
  modifiers: Column[] = [];
  /** The fields that were needed, and reported once as having no column. */
  readonly missing = new Set<FieldName>();
  /** By index, the columns that are not read for a reason that has been reported. */
  readonly leftOut = new Map<number, Text>();
  /** `unsure` where some dates have the month first, and no option says that all do. */
  dateOrder: 'dayFirst' | 'monthFirst' | 'unsure' = 'dayFirst';
  /** Of coordinates that state none. Null where that cannot be told. */
  datum?: Datum | null;
  zone?: number;
  private sorted?: { data: number[]; passed: PassedRow[] };

  /** `end` is the index of the row after its last. */
  constructor(
    readonly sheet: Sheet,
    readonly header: Header<FieldName>,
    readonly subject: Subject,
    private readonly end = sheet.rows.length,
  ) {
    this.columns = header.columns.flatMap(({ meaning, index, header }) =>
      meaning ? [{ index, header, named: meaning.field, ...meaning }] : [],
    );
  }

  /** The indexes of its rows of data, and the rows that are passed over. */
  get rows(): { data: number[]; passed: PassedRow[] } {
    return (this.sorted ??= sortRows(this.sheet, this.header.end, this.end, this.header.columns.length));
  }

  has(...fields: FieldName[]): boolean {
    return this.columns.some(({ field }) => fields.includes(field));
  }

  at(index: number): Column | undefined {
    return this.columns.find((column) => column.index === index);
  }

  /** Makes a column hold a field, whatever its header said. */
  assign(index: number, field: FieldName): Column {
    const header = this.header.columns[index]?.header || `#${index + 1}`;
    const column = this.at(index) ?? { index, header, field, named: field };
    if (!this.at(index)) this.columns = [...this.columns, column].sort((a, b) => a.index - b.index);
    return Object.assign(column, { field });
  }

  placeOf({ header }: { header: string }): Place {
    return { sheet: this.sheet.name, column: header };
  }

  /** A merge fills down. Across, it belongs to its first column. */
  cellAt(row: number, index: number): Cell {
    const merge = this.sheet.mergeAt(row, index);
    if (!merge) return this.sheet.rows[row][index] ?? null;
    return merge.top < this.header.end || (merge.left < index && this.at(merge.left))
      ? null
      : this.sheet.seenAt(row, index);
  }

  /** A column's values, without placeholders. A limit keeps a look at its kind of content short. */
  valuesAt(index: number, limit = Infinity): NonNullable<Cell>[] {
    const values: NonNullable<Cell>[] = [];
    for (const row of this.rows.data) {
      const cell = this.cellAt(row, index);
      if (isFilled(cell) && !isPlaceholder(cell) && values.push(cell) >= limit) break;
    }
    return values;
  }

  /** Settles what headers such as `Nombre` mean here, in the order given. One that is left over is not read. */
  resolve(meanings: Partial<Record<FieldName, FieldName>>): void {
    for (const [bare, field] of Object.entries(meanings)) {
      const column = this.columns.find((each) => each.field === bare);
      if (column && !this.has(field)) column.field = field;
    }
    this.columns = this.columns.filter(({ field }) => !(field in BARE_FIELDS));
  }

  /** The columns with values that nothing reads, and that `map` does not leave out. */
  unread(): HeaderColumn<FieldName>[] {
    const used = new Set([...this.columns, ...this.modifiers].map(({ index }) => index));
    return this.header.columns.filter(
      ({ index, meaning }) =>
        meaning !== null && !used.has(index) && !this.leftOut.has(index) && this.valuesAt(index, 1).length > 0,
    );
  }
}
