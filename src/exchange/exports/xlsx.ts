// The least of ECMA-376 that a spreadsheet needs. The usual libraries build a workbook in memory, and this streams.
import { guardFormula, type OutCell } from '../cells';
import { type OutTable, yesOrNo } from './out-table';
import { escapeXml, writeZip, XML_HEAD, type ZipEntry } from './zip';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
export const XLSX_MEDIA_TYPE = `${CONTENT}.sheet`;

const EXCEL_EPOCH_MS = Date.UTC(1899, 11, 30);
const [HEADER_STYLE, DATE_STYLE, TEXT_STYLE] = [1, 2, 3];

const STYLES = `<styleSheet ${MAIN}><numFmts count="1"><numFmt numFmtId="164" formatCode="dd/mm/yyyy"/></numFmts>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>
<cellXfs count="4"><xf numFmtId="0"/><xf numFmtId="0" fontId="1" applyFont="1"/><xf numFmtId="164" applyNumberFormat="1"/><xf numFmtId="49" applyNumberFormat="1"/></cellXfs></styleSheet>`;

const columnName = (index: number): string =>
  index < 0 ? '' : columnName(Math.floor(index / 26) - 1) + String.fromCharCode(65 + (index % 26));

/** Text that a spreadsheet would take for a formula, a number or a date once its cell is edited. */
const MISTAKABLE = /^[=+\-@\d]/;

/** Text goes in as a string, which is never run as a formula. In the text format, it also stays one when it is edited. */
function cellXml(cell: OutCell, at: string, style: string): string {
  if (cell === null) return '';
  if (typeof cell === 'number') return `<c r="${at}"><v>${cell}</v></c>`;
  if (typeof cell === 'object')
    return `<c r="${at}" s="${DATE_STYLE}"><v>${(Date.parse(cell.date) - EXCEL_EPOCH_MS) / 86_400_000}</v></c>`;
  const plain = typeof cell === 'boolean' ? yesOrNo(cell) : cell;
  // An import takes a guarding apostrophe off in any format, so text that starts with its own needs one here too.
  const guarded = plain.startsWith("'") ? guardFormula(plain) : plain;
  // A spreadsheet would read _x0041_ as the character of that code.
  const text = escapeXml(guarded.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_'));
  return `<c r="${at}"${MISTAKABLE.test(plain) ? ` s="${TEXT_STYLE}"` : style} t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
}

function rowXml(cells: OutCell[], row: number): string {
  const style = row === 1 ? ` s="${HEADER_STYLE}"` : '';
  return `<row r="${row}">${cells.map((cell, column) => cellXml(cell, columnName(column) + row, style)).join('')}</row>`;
}

async function* sheetXml({ headers, rows }: OutTable): AsyncGenerator<string> {
  const widths = headers.map(
    (header, index) =>
      `<col min="${index + 1}" max="${index + 1}" width="${Math.max(16, header.length + 3)}" customWidth="1"/>`,
  );
  const frozen = '<sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView>';
  yield `${XML_HEAD}<worksheet ${MAIN}><sheetViews>${frozen}</sheetViews><cols>${widths.join('')}</cols><sheetData>${rowXml(headers, 1)}`;
  let row = 1;
  for await (const cells of rows) yield rowXml(cells, ++row);
  yield '</sheetData></worksheet>';
}

function relationships(targets: [type: string, target: string][]): string {
  const items = targets.map(
    ([type, target], index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join('')}</Relationships>`;
}

export function writeXlsx(tables: OutTable[]): AsyncGenerator<Uint8Array> {
  const sheetPaths = tables.map((_, index) => `worksheets/sheet${index + 1}.xml`);
  const parts = [
    ['workbook.xml', 'sheet.main'],
    ['styles.xml', 'styles'],
    ...sheetPaths.map((path) => [path, 'worksheet']),
  ];
  const sheets = tables.map(
    ({ name }, index) => `<sheet name="${escapeXml(name)}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  );
  const fixed = {
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
${parts.map(([path, type]) => `<Override PartName="/xl/${path}" ContentType="${CONTENT}.${type}+xml"/>`).join('')}</Types>`,
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets>${sheets.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships([
      ...sheetPaths.map((path): [string, string] => ['worksheet', path]),
      ['styles', 'styles.xml'],
    ]),
    'xl/styles.xml': STYLES,
  };
  return writeZip([
    ...Object.entries(fixed).map(([name, xml]): ZipEntry => [name, [XML_HEAD, xml]]),
    ...tables.map((table, index): ZipEntry => [`xl/${sheetPaths[index]}`, sheetXml(table)]),
  ]);
}
