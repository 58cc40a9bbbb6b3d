// Sheets for each department are added together. Counts of the same places in different years never are.
import { wordsOf } from '../../../../language/typed-text';
import { FileError, type ImportJob } from '../../importer';
import { isFilled } from '../../tables/data-rows';
import { yearsIn } from './columns';
import type { Row, Table } from './read-tables';

const OF_A_CENSUS = /\b(censo|census|cnpv|poblacion|population|habitantes|gestion|proyeccion)/;

function yearOf({ sheet = '', titles, columns }: Table): string | undefined {
  const texts = [columns.people.header, sheet, ...titles.filter((title) => OF_A_CENSUS.test(wordsOf(title)))];
  return texts.map(yearsIn).find((years) => years.length === 1)?.[0];
}

function yearAt({ columns }: Table, { cells }: Row): string | undefined {
  return columns.year && yearsIn(String(cells[columns.year.index]))[0];
}

function placeOf({ columns: { latitude, longitude, location } }: Table, { cells, points }: Row): string {
  const coordinates = [latitude, longitude, location].map((column) => column && cells[column.index]).filter(isFilled);
  return (points ?? coordinates).join(' ');
}

function labelOf(table: Table): string {
  const [name, year] = [table.sheet ?? table.titles[0] ?? table.columns.people.header, yearOf(table)];
  return year && !name.includes(year) ? `${name} (${year})` : name;
}

function refuseTwo(tables: Table[], reason: { es: string; en: string }, years: string[]): never {
  const names = [...new Set(tables.map(labelOf))].join(', ');
  const [{ sheet }, isOneSheet] = [tables.at(-1)!, tables.every((table) => table.sheet === tables[0].sheet)];
  const options = [
    ...(isOneSheet ? [] : [`sheet=${sheet}`]),
    ...(years.length > 0 ? [`year=${years.toSorted().at(-1)}`] : []),
  ];
  throw new FileError({
    es: `${names}: ${reason.es}, y no se suman; elija con la opción ${options.join(' o ')}`,
    en: `${names}: ${reason.en}, and are not added together; choose with the option ${options.join(' or ')}`,
  });
}

function refuseYears(tables: Table[], years: string[]): never {
  const listed = years.join(', ');
  return refuseTwo(
    tables,
    { es: `son cifras de años distintos (${listed})`, en: `these are counts of different years (${listed})` },
    years,
  );
}

/** A column of years may only say when each place was visited, so a place must come twice to show two counts. */
function refuseYearsInRows(table: Table): void {
  const years = new Map<string, string>();
  for (const row of table.columns.year ? table.rows : []) {
    const [place, year] = [placeOf(table, row), yearAt(table, row)];
    if (!place || !year) continue;
    if ((years.get(place) ?? year) !== year) refuseYears([table], [years.get(place)!, year]);
    years.set(place, year);
  }
}

function refuseSamePlaces(tables: Table[]): void {
  const owners = new Map<string, Table>();
  for (const table of tables) {
    const places = table.rows.map((row) => placeOf(table, row)).filter(Boolean);
    const repeated = places.flatMap((place) => owners.get(place) ?? []).filter(({ sheet }) => sheet !== table.sheet);
    if (repeated.length > places.length / 2)
      refuseTwo([repeated[0], table], { es: 'cuentan los mismos lugares', en: 'these count the same places' }, []);
    for (const place of places) owners.set(place, table);
  }
}

function ofYear(tables: Table[], year: string): Table[] {
  const kept = tables.flatMap((table) => {
    const own = yearOf(table) ?? year;
    const rows = table.rows.filter((row) => (yearAt(table, row) ?? own) === year);
    return rows.length > 0 ? [{ ...table, rows }] : [];
  });
  if (kept.length > 0) return kept;
  throw new FileError({
    es: 'el archivo no tiene cifras del año de la opción year',
    en: 'the file has no counts for the year in the option year',
  });
}

export function oneCensus({ request: { options } }: ImportJob, given: Table[]): Table[] {
  const tables = options.year === undefined ? given : ofYear(given, options.year.trim());
  const dated = tables.filter((table) => !table.columns.year && yearOf(table));
  const years = [...new Set(dated.flatMap((table) => yearOf(table) ?? []))];
  if (years.length > 1) refuseYears(dated, years);
  tables.forEach(refuseYearsInRows);
  if (tables.length > 1 && options.sheet === undefined) refuseSamePlaces(tables);
  return tables;
}
