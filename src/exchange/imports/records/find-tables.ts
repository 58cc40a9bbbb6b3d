// Finds a file's tables, decides what each is about, and then settles how its columns are read.
import { fold, ValueError } from '../../../language/typed-text';
import { readReferenceSystem } from '../../../radio/geo/datum';
import { FileError, type ImportJob } from '../importer';
import { readDecimalOption } from '../tables/decimal-option';
import { blocksOf, findHeader, Vocabulary } from '../tables/headers';
import { readSheets, SHEET_OPTIONS } from '../tables/read-sheets';
import type { Sheet } from '../tables/sheet';
import { IN_DBK, unitKey } from '../tables/units';
import { BARE_FIELDS, type FieldName, MODIFIER_FIELDS } from './fields';
import { DATE_ORDERS, settleNotation } from './notation';
import { givenSubject, isOfRecords } from './other-subjects';
import { reportColumns } from './report-columns';
import { dropUnreadable, settleColumns } from './settle-columns';
import { settleStatedUnits } from './stated-units';
import { type Subject, Table } from './table';

export type { Column, Subject, Table } from './table';

export const TABLE_OPTIONS = {
  ...SHEET_OPTIONS,
  map: 'other headers, as in "Pot.=PER (kW); Obs=-": the file\'s, then the template\'s or - to leave the column out',
  subject:
    'records, or pairs such as "Hoja1=records; Pagos=-": whether a sheet that could be about something else is read',
  decimal: 'comma or point: the decimal mark, where a number such as 1.500 could have either',
  dateOrder: 'dmy or mdy: whether the day or the month comes first in dates such as 04/03/2024',
  powerUnit: 'W, kW, dBW, dBk or dBm: the unit of powers that the file gives none',
  utmZone: '19, 20 or 21: the zone of UTM coordinates that the file gives none',
  datum: 'such as PSAD56, SAD69 or an EPSG code: the datum of coordinates whose header and row give none',
};

type Reader = [Subject, Vocabulary<FieldName>];

function checkOptions({ decimal, powerUnit, dateOrder, datum }: Partial<Record<string, string>>): void {
  readDecimalOption(decimal);
  if (dateOrder !== undefined && !DATE_ORDERS.has(fold(dateOrder)))
    throw new FileError({ es: 'La opción dateOrder es dmy o mdy.', en: 'The option dateOrder is dmy or mdy.' });
  if (powerUnit !== undefined && !IN_DBK.units.has(unitKey(powerUnit))) {
    throw new FileError({
      es: `La unidad de potencia es una de ${IN_DBK.shown}.`,
      en: `The unit of power is one of ${IN_DBK.shown}.`,
    });
  }
  try {
    if (datum !== undefined) readReferenceSystem(datum);
  } catch (error) {
    throw error instanceof ValueError ? new FileError(error.text, { column: 'datum' }) : error;
  }
}

/** Each table of a sheet, with the first subject that adopts it. */
function adoptTables(job: ImportJob, sheet: Sheet, readers: Reader[]): Table[] {
  const blocks = blocksOf(sheet, (header) =>
    readers.some(([, vocabulary]) => vocabulary.meaningOf(header) !== undefined),
  );
  return blocks.flatMap((block) => {
    for (const [subject, vocabulary] of readers) {
      const header = findHeader(vocabulary, sheet, block);
      const table = header && settleColumns(new Table(sheet, header, subject, block.to));
      if (table && subject.adopt(table)) return [table];
    }
    const [es, en] = blocks.length > 1 ? ['tabla', 'table'] : ['hoja', 'sheet'];
    if (sheet.rows.length > 0) {
      job.notice(
        {
          es: `Esta ${es} no se lee: no tiene los encabezados de esta importación.`,
          en: `This ${en} is not read: it does not have this import's headers.`,
        },
        { sheet: sheet.name, ...(blocks.length > 1 && { row: block.from + 1 }) },
      );
    }
    return [];
  });
}

export async function findTables(job: ImportJob, subjects: Subject[]): Promise<Table[]> {
  const { options } = job.request;
  checkOptions(options);
  const fieldsOf = ({ fields }: Subject): Subject['fields'] => ({ ...BARE_FIELDS, ...MODIFIER_FIELDS, ...fields });
  const isOfAny = (header: string): boolean =>
    subjects.some((subject) => new Vocabulary(fieldsOf(subject)).meaningOf(header));
  const readers = subjects.map((subject): Reader => [subject, new Vocabulary(fieldsOf(subject), options.map, isOfAny)]);
  const [tables, reported] = [[] as Table[], new Set<string>()];
  let isAnyOfOtherMatter = false;
  for (const sheet of await readSheets(job)) {
    const given = givenSubject(job, sheet.name);
    if (given === '-') continue;
    const adopted = adoptTables(job, sheet, given ? readers.filter(([{ isRegister }]) => isRegister) : readers);
    const kept = adopted.filter((table) => !table.subject.isRegister || isOfRecords(job, table));
    isAnyOfOtherMatter ||= kept.length < adopted.length;
    for (const table of kept) {
      dropUnreadable(job, table);
      settleStatedUnits(job, table, table === adopted[0] ? [] : adopted[0].header.titles);
    }
    settleNotation(job, kept);
    for (const table of kept) reportColumns(job, table, reported);
    tables.push(...kept);
  }
  for (const [key, column] of readers[0][1].unseen)
    if (readers.every(([, { unseen }]) => unseen.has(key)))
      job.problem({ es: 'figura en map, pero no en el archivo', en: 'is in map, but not in the file' }, { column });
  if (tables.length > 0 || (isAnyOfOtherMatter && job.problemCount > 0)) return tables;
  throw new FileError(
    isAnyOfOtherMatter
      ? {
          es: 'El archivo trata de otra cosa, y no cambia ningún registro. Si no es así, use la opción subject con records.',
          en: 'The file is about something else, and changes no record. If that is not so, give the option subject as records.',
        }
      : {
          es: 'Ninguna hoja tiene encabezados conocidos. Use los de la plantilla, o la opción map.',
          en: "No sheet has headers that are known. Use the template's, or the option map.",
        },
  );
}
