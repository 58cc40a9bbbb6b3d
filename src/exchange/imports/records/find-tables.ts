// A sheet whose header has been found, and what its columns settle about the numbers in them.
import { type DecimalMark, decimalMarkOf } from '../../../language/read-number';
import type { Text } from '../../../language/text';
import { fold } from '../../../language/typed-text';
import { FileError, type ImportJob } from '../importer';
import { findHeader, type Header, type Named, Vocabulary } from '../tables/headers';
import { readSheets, SHEET_OPTIONS } from '../tables/read-sheets';
import type { Cell, Sheet } from '../tables/sheet';
import { IN_DBK, IN_WATTS, splitUnit } from '../tables/units';
import type { Notation } from './field-kinds';
import { BARE_FIELDS, type FieldName, FIELDS } from './fields';

export const TABLE_OPTIONS = {
  ...SHEET_OPTIONS,
  map: 'other headers, as in "Pot.=PER (kW); Obs=-": the file\'s, then the template\'s or - to leave the column out',
  decimal: 'comma or point: the decimal mark, where a number such as 1.500 could have either',
  powerUnit: 'W, kW, dBW, dBk or dBm: the unit of powers that the file gives none',
  utmZone: '19, 20 or 21: the zone of UTM coordinates that the file gives none',
};

const MARKS = new Map<string, DecimalMark>([
  ['comma', ','],
  ['coma', ','],
  [',', ','],
  ['point', '.'],
  ['punto', '.'],
  ['.', '.'],
]);

export interface Column extends Notation {
  index: number;
  header: string;
  field: FieldName;
}

/** What a sheet can be about. A header means what its subject says: `Vencimiento` ends a licence, or a deadline. */
export interface Subject {
  /** As in "a sheet of deadlines". */
  name: Text;
  fields: Partial<Record<FieldName, Named>>;
  /** Whether the sheet, with its headers read as this subject's, is about it. It may settle bare headers. */
  adopt(table: Table): boolean;
}

export class Table {
  columns: Column[];
  /** The fields that were needed, and reported once as having no column. */
  readonly missing = new Set<FieldName>();

  constructor(
    readonly sheet: Sheet,
    readonly header: Header<FieldName>,
    readonly subject: Subject,
  ) {
    this.columns = header.columns.flatMap(({ meaning, ...column }) => (meaning ? [{ ...column, ...meaning }] : []));
    // With no minutes beside it, the S of `Latitud (S)` is the hemisphere and not the seconds.
    if (!this.has('latitudeMinutes'))
      for (const column of this.columns) if (column.field === 'latitudeSeconds') column.field = 'latitude';
  }

  has(...fields: FieldName[]): boolean {
    return this.columns.some(({ field }) => fields.includes(field));
  }

  /** Settles what headers such as `Nombre` mean here. One that is left over is not read. */
  resolve(meanings: Partial<Record<FieldName, FieldName>>): void {
    for (const column of this.columns) {
      const field = meanings[column.field];
      if (field && !this.has(field)) column.field = field;
    }
    this.columns = this.columns.filter(({ field }) => !(field in BARE_FIELDS));
  }

  /** The headers over values that nothing reads. */
  unreadHeaders(): string[] {
    const { rows } = this.sheet;
    return this.header.columns
      .filter(({ index, meaning }) => meaning !== null && !this.columns.some((column) => column.index === index))
      .filter(({ index }) => rows.some((row, at) => at >= this.header.end && (row[index] ?? null) !== null))
      .map(({ header, index }) => header || `#${index + 1}`);
  }

  private *digitsIn(columns: Column[]): Generator<Cell> {
    const { rows } = this.sheet;
    for (const { index } of columns)
      for (let at = this.header.end; at < rows.length; at++) yield splitUnit(rows[at][index] ?? null)[0];
  }

  /** A column's decimal mark is the one given, or the one that its own numbers show, or else the sheet's others. */
  settleNotation({ decimal, powerUnit }: Partial<Record<string, string>>): void {
    const numeric = this.columns.filter(({ field }) => FIELDS[field].quantity);
    const angles = this.columns.filter(({ field }) => field === 'latitude' || field === 'longitude');
    // Coordinates are pasted from maps with points whatever the writer's habit, so only their commas tell anything.
    const telling = decimalMarkOf(this.digitsIn(angles)) === ',' ? [...numeric, ...angles] : numeric;
    const sheetMark = decimalMarkOf(this.digitsIn(telling));
    for (const column of numeric) {
      column.mark = MARKS.get(fold(decimal ?? '')) ?? decimalMarkOf(this.digitsIn([column])) ?? sheetMark;
      if ([IN_DBK, IN_WATTS].includes(FIELDS[column.field].quantity!)) column.unit ??= powerUnit && fold(powerUnit);
    }
  }
}

function checkOptions({ decimal, powerUnit }: Partial<Record<string, string>>): void {
  if (decimal !== undefined && !MARKS.has(fold(decimal)))
    throw new FileError({ es: 'La opción decimal es coma o punto.', en: 'The option decimal is comma or point.' });
  if (powerUnit !== undefined && !IN_DBK.units.has(fold(powerUnit))) {
    throw new FileError({
      es: `La unidad de potencia es una de ${IN_DBK.shown}.`,
      en: `The unit of power is one of ${IN_DBK.shown}.`,
    });
  }
}

/** The file's sheets, each with the first subject that adopts it. */
export async function findTables(job: ImportJob, subjects: Subject[]): Promise<Table[]> {
  const { options } = job.request;
  checkOptions(options);
  const vocabularies = subjects.map(({ fields }) => new Vocabulary({ ...fields, ...BARE_FIELDS }, options.map));
  const vocabulary = vocabularies.at(-1)!;
  const tables: Table[] = [];
  for (const sheet of await readSheets(job)) {
    const table = subjects
      .flatMap((subject, at) => {
        const header = findHeader(vocabularies[at], sheet);
        return header ? [new Table(sheet, header, subject)] : [];
      })
      .find((each) => each.subject.adopt(each));
    if (table) {
      table.settleNotation(options);
      tables.push(table);
      for (const column of table.unreadHeaders()) {
        job.notice(
          {
            es: 'Esta columna no se lee. La opción map puede decir qué contiene.',
            en: 'This column is not read. The option map can say what it holds.',
          },
          { sheet: sheet.name, column },
        );
      }
    } else if (sheet.rows.length > 0) {
      job.notice(
        {
          es: 'Esta hoja no se lee: no tiene los encabezados de esta importación.',
          en: "This sheet is not read: it does not have this import's headers.",
        },
        { sheet: sheet.name },
      );
    }
  }
  for (const column of vocabulary.unseen.values())
    job.problem({ es: 'figura en map, pero no en el archivo', en: 'is in map, but not in the file' }, { column });
  if (tables.length > 0) return tables;
  throw new FileError({
    es: 'Ninguna hoja tiene encabezados conocidos. Use los de la plantilla, o la opción map.',
    en: "No sheet has headers that are known. Use the template's, or the option map.",
  });
}
