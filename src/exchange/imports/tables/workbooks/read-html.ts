// HTML tables, which many systems export under the name .xls. SheetJS would guess their text into numbers and US dates.
import { DomUtils, parseDocument } from 'htmlparser2';
import { FileError } from '../../importer';
import { requireWithinLimits } from '../limits';
import { damagedWorkbook, Grid, type Shown } from './grid';
import { EPOCH_1900_MS, EPOCH_1904_MS, showNumber } from './number-format';

type Element = ReturnType<typeof DomUtils.getElementsByTagName>[number];
type Node = Element['children'][number];

/** HTML's own limit. */
const MAX_COLSPAN = 1000;
const BLOCK = /^(p|div|br|li|h\d|caption|center)$/;
const UNSEEN = /^(head|title|style|script|xml|template)$/;
const NAMED_FORMATS: Partial<Record<string, string>> = { percent: '0%', standard: '0', fixed: '0', scientific: '0E+0' };

const isTable = (node: Node): boolean => DomUtils.isTag(node) && node.name === 'table';

/** The elements of a name under a node, through wrappers such as `tbody` and `form`, but not in an inner table. */
function partsOf(parent: Element, name: RegExp): Element[] {
  return parent.children.flatMap((node) =>
    !DomUtils.isTag(node) || node.name === 'table' ? [] : name.test(node.name) ? [node] : partsOf(node, name),
  );
}

/**
 * A page need not say its date system, and LibreOffice writes formats in its own language. So a stored value counts
 * only where the text bears it out.
 */
function showStored(value: number, format: string | undefined, text: string): Shown | undefined {
  if (/^[-+]?[\d.,]+(E[-+]\d+)?$/i.test(text) && !/[yd]{2}|,$/i.test(format ?? '')) return { cell: value, text };
  const numbers = text.match(/\d+/g)?.map((digits) => Number(digits) % 100) ?? [];
  return [EPOCH_1900_MS, EPOCH_1904_MS]
    .map((epochMs) => showNumber(value, format, epochMs, text))
    .find(({ cell }) => {
      if (typeof cell !== 'object' || cell === null) return false;
      if ('unit' in cell) return !/^[\d/-]+$/.test(text);
      const date = new Date(cell.epochMs);
      return numbers.includes(date.getUTCDate()) && numbers.includes(date.getUTCFullYear() % 100);
    });
}

class Page {
  /** Declarations by simple selector: `td`, `.xl65`, `tr.old` or `#total`. */
  private readonly rules = new Map<string, string>();

  constructor(css: string) {
    for (const rule of css.replace(/<!--|-->|\/\*.*?\*\/|@media\s+print[^{]*\{.*?\}\s*\}/gs, '').split('}')) {
      const [selectors, declarations = ''] = rule.split('{').slice(-2);
      for (const selector of selectors.split(',').map((each) => each.trim()))
        this.rules.set(selector, `${declarations};${this.rules.get(selector) ?? ''}`);
    }
  }

  /** The most specific declarations come first. */
  private styleOf({ name, attribs }: Element): string {
    const classes = attribs.class?.split(/\s+/).flatMap((each) => [`${name}.${each}`, `.${each}`]) ?? [];
    return [attribs.style, ...[`#${attribs.id}`, ...classes, name].map((selector) => this.rules.get(selector))].join(
      ';',
    );
  }

  private isHidden(element: Element): boolean {
    const hiding = /display\s*:\s*none|visibility\s*:\s*(hidden|collapse)|mso-hide\s*:\s*(all|screen)/i;
    return 'hidden' in element.attribs || hiding.test(this.styleOf(element));
  }

  /** Whether it is hidden by itself or by anything around it, short of `outer`. */
  private isHiddenIn(element: Element, outer?: Element): boolean {
    const { parent } = element;
    return (
      this.isHidden(element) ||
      (parent !== null && parent !== outer && DomUtils.isTag(parent) && this.isHiddenIn(parent, outer))
    );
  }

  private isStruck(element: Element): boolean {
    return /line-through/.test(this.styleOf(element)) || partsOf(element, /^(s|strike|del)$/).length > 0;
  }

  /** An inner table is a sheet of its own, so it adds nothing. */
  private textOf(node: Node): string {
    if (DomUtils.isText(node)) return node.data.replace(/[ \t\r\n]+/g, ' ');
    if (!DomUtils.isTag(node) || UNSEEN.test(node.name) || node.name === 'table') return '';
    // Excel puts the end of a text that overflows its cell in a hidden span.
    if (this.isHidden(node) && node.attribs.style !== 'display:none') return '';
    const text = node.children.map((child) => this.textOf(child)).join('');
    return BLOCK.test(node.name) ? `\n${text}\n` : text;
  }

  private linesOf(nodes: Node[]): string[] {
    const text = nodes.map((node) => this.textOf(node)).join('');
    return text
      .split('\n')
      .map((line) => line.replaceAll('\u00a0', ' ').trim())
      .filter(Boolean);
  }

  private formatOf(cell: Element): string | undefined {
    const [, ...written] =
      /mso-number-format\s*:\s*(?:"((?:\\.|[^"\\])*)"|'((?:\\.|[^'\\])*)'|((?:\\.|[^;])*))/i.exec(this.styleOf(cell)) ??
      [];
    const format = written
      .join('')
      .trim()
      .replace(/\\(00[\da-f]{2}|.)/gi, (_, code: string) =>
        code.length > 1 ? String.fromCharCode(parseInt(code, 16)) : code,
      );
    if (/^\w+ date$/i.test(format)) return 'dd/mm/yyyy';
    return NAMED_FORMATS[format.toLowerCase()] ?? (format || cell.attribs.sdnum?.split(';').slice(2).join(';'));
  }

  /** Text, unless a spreadsheet wrote the page and left the cell's value or format in it. */
  private show(cell: Element): Shown {
    const text = this.linesOf(cell.children).join('\n');
    const format = this.formatOf(cell);
    const stored = Number(cell.attribs['x:num'] || cell.attribs.sdval || NaN);
    const shown = Number.isFinite(stored) ? showStored(stored, format, text) : undefined;
    const isMonthFirst = /^m+\W+d+\W+y/i.test(format ?? '');
    return shown ?? { cell: isMonthFirst ? text.replace(/^(\d\d?)([/-])(\d\d?)(?=\2)/, '$3$2$1') : text };
  }

  private addColumns(grid: Grid, table: Element): void {
    let first = 0;
    for (const column of partsOf(table, /^col$/)) {
      const span = Math.min(MAX_COLSPAN, parseInt(column.attribs.span) || 1);
      if (this.isHiddenIn(column, table)) grid.hiddenColumns.push([first, first + span - 1]);
      first += span;
    }
  }

  /** A caption and the lines just above a table, which may state its unit or datum, become its first rows, as in Excel. */
  private titlesOf(table: Element): string[] {
    const above: Node[] = [];
    for (let node = table.prev; node && !isTable(node); node = node.prev) above.push(node);
    return this.linesOf([...above.reverse(), ...partsOf(table, /^caption$/)]);
  }

  gridOf(table: Element, name: string): Grid {
    const grid = new Grid(name);
    grid.isHidden = this.isHiddenIn(table);
    this.addColumns(grid, table);
    const titles = this.titlesOf(table);
    titles.forEach((title, row) => grid.put(row, 0, { cell: title }));
    const lines = partsOf(table, /^tr$/);
    /** For each column: the last row that a cell covers, and whether any of its cells can be seen. */
    const [coveredTo, isSeen]: [number[], boolean[]] = [[], []];
    for (const [index, line] of lines.entries()) {
      const top = titles.length + index;
      const cells = partsOf(line, /^t[dh]$/);
      const isRowHidden =
        this.isHiddenIn(line, table) || (cells.length > 0 && cells.every((cell) => this.isHidden(cell)));
      if (isRowHidden) grid.hiddenRows.push([top, top]);
      let left = 0;
      for (const cell of cells) {
        while (coveredTo[left] >= top) left++;
        const rowspan = parseInt(cell.attribs.rowspan);
        const bottom = top + (rowspan === 0 ? lines.length - index : Math.max(1, rowspan || 1)) - 1;
        const right = left + Math.min(MAX_COLSPAN, Math.max(1, parseInt(cell.attribs.colspan) || 1)) - 1;
        requireWithinLimits(top, top * right);
        // Excel spans a text over the empty cells that it overflows, which is no merge.
        const isMerge =
          (bottom > top || right > left) && !/mso-ignore\s*:\s*(col|row)span/.test(cell.attribs.style ?? '');
        if (isMerge) grid.merges.push({ top, left, bottom, right });
        grid.put(top, left, this.show(cell));
        if (this.isStruck(cell) || /line-through/.test(this.styleOf(line))) grid.struckRows.add(top);
        if (!isRowHidden && right === left) isSeen[left] ||= !this.isHidden(cell);
        while (left <= right) coveredTo[left++] = bottom;
      }
    }
    isSeen.forEach((seen, column) => seen || grid.hiddenColumns.push([column, column]));
    return grid;
  }
}

/** Each table is a sheet. A lone one is named after the file, as a CSV is. */
export function readHtml(html: string, fileName: string): Grid[] {
  const document = parseDocument(html);
  const tables = DomUtils.getElementsByTagName('table', document);
  if (tables.length === 0 || /<frameset[\s>]/i.test(html)) {
    throw new FileError({
      es: 'El archivo es una página web sin tablas. Si Excel dejó sus hojas en una carpeta aparte, guarde el libro como XLSX.',
      en: 'The file is a web page with no table. If Excel put its sheets in a folder beside it, save the workbook as XLSX.',
    });
  }
  // A download that was cut short could end in the middle of a number.
  if (!/<\/table/i.test(html) && !/<\/(tr|body|html)>\s*$/i.test(html.slice(-100))) throw damagedWorkbook();
  const css = DomUtils.textContent(DomUtils.getElementsByTagName('style', document));
  const page = new Page(css);
  return tables.map((table, index) => page.gridOf(table, tables.length > 1 ? `Tabla ${index + 1}` : fileName));
}
