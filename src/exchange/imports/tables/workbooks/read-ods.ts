// OpenDocument spreadsheets. SheetJS reads them without their hidden parts, or the formats that a column gives its cells.
import { Parser } from 'htmlparser2';
import { Duration } from 'luxon';
import { requireWithinLimits } from '../limits';
import { damagedWorkbook, Grid, type Shown, UNCOMPUTED } from './grid';
import { EPOCH_1900_MS, showNumber } from './number-format';
import { type Attributes, OdsStyles } from './ods-styles';

const MAX_COLUMNS = 16_384;
const MAX_SPACES = 100;
/** Comments, drawings and the stored copies of linked data. */
const NOT_CELLS = /^(office:annotation|draw:|table:(shapes|dde-links|tracked-changes)$)/;

const countOf = (text: string | undefined): number => Math.max(1, Math.floor(Number(text)) || 1);

class OdsReader {
  readonly grids: Grid[] = [];
  private readonly styles = new OdsStyles();
  private epochMs = EPOCH_1900_MS;
  private grid = new Grid('');
  private columnStyles: (string | undefined)[] = [];
  private row = { index: 0, count: 0, style: undefined as string | undefined };
  private column = 0;
  private cell?: { attributes: Attributes; paragraphs: string[] };
  private isInParagraph = false;
  private skippedDepth = 0;
  private cellCount = 0;

  onopentag(tag: string, attributes: Attributes): void {
    if (this.skippedDepth > 0 || NOT_CELLS.test(tag)) this.skippedDepth++;
    else if (this.cell) this.openInCell(tag, attributes);
    else if (tag === 'table:table-cell' || tag === 'table:covered-table-cell')
      this.cell = { attributes, paragraphs: [] };
    else if (tag === 'table:table-row') this.openRow(attributes);
    else if (tag === 'table:table-column') this.addColumns(attributes);
    else if (tag === 'table:table') this.openTable(attributes);
    else if (tag === 'table:null-date')
      this.epochMs = Date.parse(attributes['table:date-value']?.slice(0, 10) ?? '1899-12-30');
    else this.styles.open(tag, attributes);
  }

  ontext(text: string): void {
    if (this.skippedDepth > 0) return;
    if (this.cell && this.isInParagraph) this.cell.paragraphs[this.cell.paragraphs.length - 1] += text;
    else this.styles.text(text);
  }

  onclosetag(tag: string): void {
    if (this.skippedDepth > 0) this.skippedDepth--;
    else if (tag === 'text:p') this.isInParagraph = false;
    else if (this.cell && tag.endsWith('table-cell')) {
      this.addCells(this.cell.attributes, this.cell.paragraphs.join('\n'));
      this.cell = undefined;
    } else this.styles.close(tag);
  }

  private openInCell(tag: string, attributes: Attributes): void {
    if (tag === 'text:p') {
      this.cell?.paragraphs.push('');
      this.isInParagraph = true;
    } else if (tag === 'text:s') this.ontext(' '.repeat(Math.min(MAX_SPACES, countOf(attributes['text:c']))));
    else if (tag === 'text:tab') this.ontext('\t');
    else if (tag === 'text:line-break') this.ontext('\n');
  }

  private isHidden(attributes: Attributes): boolean {
    const isCollapsed = (attributes['table:visibility'] ?? 'visible') !== 'visible';
    return isCollapsed || Boolean(this.styles.get(attributes['table:style-name'], 'isHidden'));
  }

  private openTable(attributes: Attributes): void {
    this.grid = new Grid(attributes['table:name'] ?? '');
    this.grid.isHidden = this.isHidden(attributes);
    this.grids.push(this.grid);
    this.columnStyles = [];
    this.row = { index: 0, count: 0, style: undefined };
  }

  private addColumns(attributes: Attributes): void {
    const first = this.columnStyles.length;
    this.columnStyles.length = Math.min(MAX_COLUMNS, first + countOf(attributes['table:number-columns-repeated']));
    this.columnStyles.fill(attributes['table:default-cell-style-name'], first);
    if (this.isHidden(attributes)) this.grid.hiddenColumns.push([first, this.columnStyles.length - 1]);
  }

  private openRow(attributes: Attributes): void {
    const [index, count] = [this.row.index + this.row.count, countOf(attributes['table:number-rows-repeated'])];
    this.row = { index, count, style: attributes['table:default-cell-style-name'] };
    this.column = 0;
    if (this.isHidden(attributes)) this.grid.hiddenRows.push([index, index + count - 1]);
  }

  private show(attributes: Attributes, text: string, style: string | undefined): Shown {
    const type = attributes['office:value-type'];
    const format = (): string | undefined => this.styles.formatOf(style);
    switch (attributes['calcext:value-type'] === 'error' ? 'error' : type) {
      case 'float':
      case 'currency':
        return showNumber(Number(attributes['office:value']), format(), this.epochMs, text || undefined);
      case 'percentage':
        return showNumber(Number(attributes['office:value']), '0%', this.epochMs, text || undefined);
      case 'time': {
        const days = Duration.fromISO(attributes['office:time-value'] ?? '').as('days');
        return showNumber(days, format() ?? '[h]:mm:ss', this.epochMs, text || undefined);
      }
      case 'date': {
        const epochMs = Date.parse(attributes['office:date-value']?.slice(0, 10) ?? '');
        return Number.isNaN(epochMs) ? { cell: text } : { cell: { epochMs }, text };
      }
      case 'boolean':
        return { cell: attributes['office:boolean-value'] === 'true', text };
      default:
        if (attributes['table:formula'] && !type && this.cell?.paragraphs.length === 0) return { cell: UNCOMPUTED };
        return { cell: text || (attributes['office:string-value'] ?? null) };
    }
  }

  private addCells(attributes: Attributes, text: string): void {
    const [top, left] = [this.row.index, this.column];
    const [height, width] = ['rows', 'columns'].map((side) => countOf(attributes[`table:number-${side}-spanned`]));
    if (height * width > 1) this.grid.merges.push({ top, left, bottom: top + height - 1, right: left + width - 1 });
    this.column += countOf(attributes['table:number-columns-repeated']);
    // An empty cell may be repeated to the sheet's end.
    if (!text.trim() && !attributes['office:value-type'] && !attributes['table:formula']) return;
    requireWithinLimits(top + this.row.count, (this.cellCount += this.row.count * (this.column - left)));
    for (let column = left; column < this.column; column++) {
      const style = attributes['table:style-name'] ?? this.row.style ?? this.columnStyles[column];
      const shown = this.show(attributes, text, style);
      for (let row = top; row < top + this.row.count; row++) {
        this.grid.put(row, column, shown);
        if (this.styles.get(style, 'isStruck')) this.grid.struckRows.add(row);
      }
    }
  }
}

/** Takes a package's styles.xml and content.xml, or a flat file alone. */
export function readOds(content: string, styles = ''): Grid[] {
  if (!/<office:spreadsheet[\s>/]/.test(content) || !/<\/office:document(-content)?>\s*$/.test(content.slice(-1000)))
    throw damagedWorkbook();
  const reader = new OdsReader();
  for (const xml of [styles, content]) new Parser(reader, { xmlMode: true }).end(xml);
  return reader.grids;
}
