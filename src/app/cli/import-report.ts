// An import's report as lines for a terminal.
import type { ChangedValue, ImportReport, Place } from '../../exchange/imports/importer';

const UNLISTED: Record<keyof ImportReport['unlisted'], string> = {
  columns: 'columns',
  changes: 'changes',
  values: "records' values",
  notices: 'notices',
  implausible: 'implausible values',
};

/** A file's text must not move the cursor, or forge a line. */
const plain = (text: string): string => text.replace(/\p{Cc}+/gu, ' ');

const placeText = ({ sheet, row, column }: Place): string =>
  [sheet, row && `row ${row}`, column && `column ${column}`].filter(Boolean).join(', ');

export function placedLine(word: string, place: Place, text: string): string {
  const where = placeText(place);
  return plain(`${word}${where && ` (${where})`}: ${text}`);
}

function valueLine({ label, before, after, cell, ...place }: ChangedValue<string>, isNew: boolean): string {
  const change = isNew && before === null ? after : `${before ?? '(none)'} -> ${after ?? '(none)'}`;
  return plain(`  ${label}: ${change}${cell === undefined ? '' : `  [${placeText(place)}: "${cell}"]`}`);
}

function* understoodLines({ columns, changes }: ImportReport): Generator<string> {
  for (const { sheet, column, takenAs, how } of columns)
    yield placedLine('Column', { sheet }, `${column} -> ${takenAs ?? 'not read'}${how ? ` (${how})` : ''}`);
  for (const { action, record, label, fields, values, ...place } of changes) {
    yield placedLine(`Would be ${action}`, place, `${record} ${label}${fields ? ` (${fields.join(', ')})` : ''}`);
    for (const value of values ?? []) yield valueLine(value, action === 'created');
  }
}

/** All but the problems. What most needs a look comes last, where it stays on the screen. */
export function* reportLines(report: ImportReport): Generator<string> {
  const { isDryRun, problemCount, notices, counts, unlisted, missedDeadlineCount } = report;
  if (isDryRun) yield* understoodLines(report);
  for (const notice of notices) if (!notice.isImplausible) yield placedLine('Notice', notice, notice.message);
  for (const notice of notices) if (notice.isImplausible) yield placedLine('Implausible', notice, notice.message);
  const lists = isDryRun ? (Object.keys(UNLISTED) as (keyof typeof UNLISTED)[]) : (['notices', 'implausible'] as const);
  const cut = lists.filter((list) => unlisted[list] > 0).map((list) => `${unlisted[list]} more ${UNLISTED[list]}`);
  if (cut.length > 0) yield `Not listed: ${cut.join(', ')}.`;
  if (problemCount > 0) return;
  for (const [record, byAction] of Object.entries(counts)) {
    const actions = Object.entries(byAction).map(([action, count]) => `${count} ${action}`);
    yield `${record}: ${actions.join(', ')}`;
  }
  if (missedDeadlineCount)
    yield `Deadlines that ${isDryRun ? 'would' : 'will'} be flagged as missed: ${missedDeadlineCount}`;
  if (isDryRun) yield 'This was a dry run. Nothing was changed.';
}
