import { buffer } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import { VERSION } from '../../../platform/package';
import type { Block, Report } from '../content';
import { instant } from '../format';
import { drawMap, MAP_HEIGHT } from './map';
import { drawPattern, PATTERN_HEIGHT } from './pattern';
import { COLORS, leadingOf, PAGE, Sheet } from './sheet';
import { drawFacts, drawTable } from './table';

const REGISTRY = 'ATT · Registro de televisión digital terrestre';
const DISCLAIMER =
  'Documento generado automáticamente. No lleva firma ni sello, y no constituye un acto administrativo.';
const MARGINAL = { size: 7.5, color: COLORS.faint };
const HEADING_HEIGHT = 30;
const FACT_HEIGHT = 15;

/** How much of a block must fit for it to start on a page. A heading stays with what follows it. */
function leadOf([block, ...rest]: Block[]): number {
  if (!block) return 0;
  if (block.type === 'map') return MAP_HEIGHT;
  if (block.type === 'pattern') return PATTERN_HEIGHT + 14;
  if (block.type === 'subheading') return 20 + leadOf(rest);
  if (block.type === 'table') return 40 + FACT_HEIGHT * Math.min(3, block.rows.length);
  if (block.type === 'facts') return FACT_HEIGHT * block.facts.length;
  return block.type === 'note' ? 12 : 48;
}

function drawNotice(sheet: Sheet, text: string): void {
  const style = { size: 9, isBold: true, color: COLORS.alert };
  const lines = sheet.wrap(text, PAGE.width - 16, style);
  const height = lines.length * leadingOf(style) + 14;
  sheet.need(height);
  sheet.doc.rect(PAGE.left, sheet.y, PAGE.width, height).lineWidth(1.4).stroke(COLORS.alert);
  lines.forEach((line, index) => sheet.write(line, PAGE.left + 8, sheet.y + 7 + index * leadingOf(style), style));
  sheet.y += height + 8;
}

function drawBlock(sheet: Sheet, block: Block): Promise<void> | void {
  switch (block.type) {
    case 'paragraph':
      return sheet.flow(block.text, { size: 8.5 }, 6);
    case 'note':
      return sheet.flow(block.text, MARGINAL, 6);
    case 'subheading':
      sheet.y += 3;
      return sheet.flow(block.text, { size: 9, isBold: true }, 4);
    case 'notice':
      return drawNotice(sheet, block.text);
    case 'facts':
      return drawFacts(sheet, block.facts);
    case 'table':
      return drawTable(sheet, block);
    case 'map':
      return drawMap(sheet, block);
    case 'pattern':
      return drawPattern(sheet, block);
  }
}

function drawMargins(sheet: Sheet, { title, subject, issuedAt, caveat }: Report): void {
  const { count } = sheet.doc.bufferedPageRange();
  const right = PAGE.left + PAGE.width;
  const [heading, ...cut] = sheet.wrap(subject, PAGE.width - 80, MARGINAL);
  for (let page = 0; page < count; page++) {
    sheet.doc.switchToPage(page);
    sheet.write(title, PAGE.left, 32, { ...MARGINAL, isBold: true });
    if (caveat) sheet.write(caveat.stamp, right, 32, { ...MARGINAL, isBold: true, color: COLORS.alert }, 1);
    sheet.write(cut.length > 0 ? `${heading}…` : heading, PAGE.left, 43, MARGINAL);
    sheet.write(`Página ${page + 1} de ${count}`, right, 43, MARGINAL, 1);
    sheet.rule(55);
    sheet.rule(PAGE.bottom + 9);
    sheet.write(`${REGISTRY} · Emitido el ${instant(issuedAt)}, hora de La Paz`, PAGE.left, PAGE.bottom + 13, MARGINAL);
    sheet.write(DISCLAIMER, PAGE.left, PAGE.bottom + 23, MARGINAL);
  }
}

export async function renderPdf(report: Report): Promise<Buffer> {
  // Loaded here, because it would slow the start of every command.
  const { default: PDFDocument } = await import('pdfkit');
  const doc = new PDFDocument({
    size: 'A4',
    margin: 0,
    pdfVersion: '1.7',
    bufferPages: true,
    lang: 'es-BO',
    displayTitle: true,
    info: {
      Title: `${report.title}: ${report.subject}`,
      Creator: `tdt-registry ${VERSION}`,
      CreationDate: report.issuedAt,
    },
  });
  const sheet = new Sheet(doc);
  sheet.flow(report.title, { size: 17, isBold: true, color: COLORS.accent }, 2);
  sheet.flow(report.subject, { size: 11 }, 8);
  if (report.caveat) drawNotice(sheet, `${report.caveat.stamp}. ${report.caveat.text}`);
  for (const [index, { title, blocks }] of report.sections.entries()) {
    // Maps are read side by side, so they share a page.
    const mapCount = blocks.filter(({ type }) => type === 'map').length;
    sheet.need(HEADING_HEIGHT + Math.max(leadOf(blocks), mapCount * MAP_HEIGHT));
    if (sheet.y > PAGE.top) sheet.y += 7;
    doc.outline.addItem(`${index + 1}. ${title}`);
    sheet.flow(`${index + 1}. ${title}`, { size: 11.5, isBold: true, color: COLORS.accent }, 6);
    for (const [position, block] of blocks.entries()) {
      sheet.need(leadOf(blocks.slice(position)));
      await drawBlock(sheet, block);
      await setImmediate();
    }
  }
  drawMargins(sheet, report);
  doc.end();
  return buffer(doc);
}
