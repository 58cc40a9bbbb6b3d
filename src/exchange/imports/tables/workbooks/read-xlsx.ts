// Prepares the parts of an XLSX or XLSB workbook for SheetJS, where it would lose a value or fill the memory.
import { zipSync } from 'fflate';
import type { ZipEntries } from '../../read-zip';
import { requireWithinLimits } from '../limits';
import { damagedWorkbook, type Grid, UNCOMPUTED } from './grid';
import { readExcel, withoutCdata } from './read-excel';

const MAX_COLUMNS = 16_384;

const FORMULA_CELL =
  /<((?:\w+:)?)c\b([^<>]*)>\s*<\1f\b[^<>]*?(?:\/>|>[^<]*<\/\1f>)\s*(?:<\1v\s*\/>|<\1v>(0?)<\/\1v>)?\s*<\/\1c>/g;

const attributeOf = (tag: string, name: string): string | undefined =>
  new RegExp(`\\s${name}=["']([^"']*)`).exec(tag)?.[1];

/** A program that writes formulas leaves them with no value, or with 0 and a request to compute them on opening. */
function markUncomputed(xml: string, isZeroUncomputed: boolean): string {
  return xml.replace(FORMULA_CELL, (cell, prefix: string, attributes: string, zero: string | undefined) => {
    const isEmptyText = attributeOf(attributes, 't') === 'str' && /<(\w+:)?v\b/.test(cell);
    if (zero ? !isZeroUncomputed : isEmptyText) return cell;
    const tag = `${prefix}c${attributes.replace(/\st=["']\w*["']/, '')} t="str"`;
    return `<${tag}><${prefix}v>${UNCOMPUTED}</${prefix}v></${prefix}c>`;
  });
}

function prepareSheet(xml: string, isZeroUncomputed: boolean): string {
  if (!/(<\/(\w+:)?\w+sheet>|\/>)\s*$/.test(xml.slice(-1000))) throw damagedWorkbook();
  // Rows that only carry a format may run to a sheet's end, which is at 2²⁰.
  if (/<(?:\w+:)?row\s[^<>]{0,200}?\br=["'](\d{8}|[2-9]\d{6})/.test(xml)) requireWithinLimits(Infinity, 0);
  return (
    markUncomputed(xml, isZeroUncomputed)
      // A link makes a cell of each one in its range, and a drawing that fails takes its sheet along.
      .replace(/<(?:\w+:)?(?:hyperlink|drawing|legacyDrawing)\s[^<>]*\/>/g, '')
      .replace(/(<(?:\w+:)?col\s[^<>]*\bmax=["'])\d{6,}/g, `$1${MAX_COLUMNS}`)
      // As text, an ISO date keeps its day whatever its time zone and format, and so does an error that SheetJS does not know.
      .replace(/(\st=["'])d(["'][^<>]*>\s*<(?:\w+:)?v>\d{4}-\d\d-\d\d)[^<]*/g, '$1str$2')
      .replace(/(<(?:\w+:)?c\s[^<>]{0,200}?\bt=["'])[de](?=["'])/g, '$1str')
  );
}

const elementsOf = (xml: string, name: string): string[] =>
  xml.match(new RegExp(`<(?:\\w+:)?${name}(?:\\s[^<>]*?)?(?:/>|>.*?</(?:\\w+:)?${name}>)`, 'gs')) ?? [];

/** The numbers of the cell styles whose font is struck through. */
function struckStylesOf(styles: string): number[] {
  const fonts = elementsOf(elementsOf(styles, 'fonts').join(), 'font');
  const isStruck = fonts.map((font) => /<(\w+:)?strike\b(?!\s+val=["'](0|false))/.test(font));
  return elementsOf(elementsOf(styles, 'cellXfs').join(), 'xf').flatMap((style, index) =>
    isStruck[Number(attributeOf(style, 'fontId'))] ? [index] : [],
  );
}

/** SheetJS does not give a cell's font. */
function markStruckRows(grids: Grid[], textOf: (path: string) => string): void {
  const struck = new Set(struckStylesOf(textOf('xl/styles.xml')));
  if (struck.size === 0) return;
  const relations = elementsOf(textOf('xl/_rels/workbook.xml.rels'), 'Relationship');
  const paths = elementsOf(textOf('xl/workbook.xml'), 'sheet')
    .map((sheet) => relations.find((relation) => attributeOf(relation, 'Id') === attributeOf(sheet, '\\w+:id')) ?? '')
    .filter((relation) => !attributeOf(relation, 'Type')?.endsWith('chartsheet'))
    .map((relation) => `xl/${attributeOf(relation, 'Target')?.replace(/^\/?xl\//, '')}`);
  for (const [index, grid] of grids.entries()) {
    for (const [tag] of textOf(paths[index]).matchAll(/<(?:\w+:)?c\s[^<>/]*>(?=\s*<[^/])/g)) {
      const row = Number(/\sr=["'][A-Z]+(\d+)/.exec(tag)?.[1]) - 1;
      if (struck.has(Number(/\ss=["'](\d+)/.exec(tag)?.[1])) && row >= 0) grid.struckRows.add(row);
    }
  }
}

export function readXlsx(parts: ZipEntries): Grid[] {
  // One byte to a character, which keeps UTF-8 as it is.
  const textOf = (path: string): string => parts.get(path)?.toString('latin1') ?? '';
  const isZeroUncomputed = /fullCalcOnLoad=["'](1|true)/.test(textOf('xl/workbook.xml'));
  for (const [path, part] of parts) {
    if (!path.endsWith('.xml')) continue;
    const isSheet = /<(\w+:)?(work|chart)sheet[\s>]/.test(part.toString('latin1', 0, 1000));
    const xml = withoutCdata(textOf(path));
    parts.set(path, Buffer.from(isSheet ? prepareSheet(xml, isZeroUncomputed) : xml, 'latin1'));
  }
  // Packed again, so that SheetJS sees only what was measured.
  const grids = readExcel(Buffer.from(zipSync(Object.fromEntries(parts), { level: 0 }).buffer));
  markStruckRows(grids, textOf);
  return grids;
}
