// Gathers what a file says of each obligation, from either layout and from any number of rows.
import type { CalendarDate } from '../../../../regulation/calendar';
import type { ObligationKind } from '../../../../regulation/obligations';
import type { Entry } from '../entry';
import { type FieldName, FIELDS, namesOf, type Values } from '../fields';
import type { Standing } from './deadline-cells';
import { DEADLINE_FACTS, type Fact } from './deadline-fields';
import { KINDS, kindsNamedIn, shortNameOf } from './obligation-names';
import type { PastContext } from './past-context';
import { DEADLINES_SHEET } from './past-sheets';

/** Where it is said. */
export interface Source {
  row: Entry;
  field: FieldName;
  /** The header that a fact has in that row's layout. */
  headerOf: (fact: Fact) => string;
}

export interface Claims {
  licenseId: number;
  kind: ObligationKind;
  row: Entry;
  standings: (Source & Standing & { grounds: string[] })[];
  dueDates: (Source & { dueOn: CalendarDate })[];
  extensions: (Source & { dueOn: CalendarDate; resolution?: string; grounds: string[] })[];
}

const FACTS = namesOf(DEADLINE_FACTS);

function addExtensions(claims: Claims, facts: Pick<Values, Fact>, at: (fact: Fact) => Source, grounds: string[]): void {
  const { newDueOn, extension } = facts;
  const source = at(newDueOn?.dueOns.length ? 'newDueOn' : 'extension');
  const dueOns = newDueOn?.dueOns.length ? newDueOn.dueOns : (extension?.dueOns ?? []);
  const named = facts.resolution ?? extension?.resolution ?? newDueOn?.resolution;
  const resolutions = dueOns.length > 1 ? named?.split(/; */) : [named];
  if (extension?.dueOns.length && extension.dueOns.join() !== dueOns.join()) {
    source.row.problem(source.field, {
      es: 'la fila da dos plazos nuevos distintos',
      en: 'the row gives two different new dates',
    });
  } else if (dueOns.length === 0 && (newDueOn ?? extension)) {
    // Such is an export's list of resolutions, whose last date is the due date.
    if (facts.statedDueOn && !newDueOn) return;
    const { row, field } = at(newDueOn ? 'newDueOn' : 'extension');
    const header = source.headerOf('newDueOn');
    row.problem(field, {
      es: `falta la nueva fecha; póngala en «${header}»`,
      en: `the new date is missing; put it in "${header}"`,
    });
  } else {
    const isPaired = resolutions?.length === dueOns.length;
    for (const [index, dueOn] of dueOns.entries())
      claims.extensions.push({
        ...source,
        dueOn,
        grounds,
        resolution: isPaired ? resolutions[index] : named && `${named} (${index + 1})`,
      });
  }
}

function addRow(claims: Claims, row: Entry, suffix: ObligationKind | ''): void {
  const headerOf = (fact: Fact): string => FIELDS[`${fact}${suffix}`].header;
  const at = (fact: Fact): Source => ({ row, field: `${fact}${suffix}`, headerOf });
  const facts = Object.fromEntries(FACTS.map((fact) => [fact, row.values[`${fact}${suffix}`]])) as Pick<Values, Fact>;
  const { originalDueOn, grounds } = row.values;
  const notes = [facts.resolution, grounds].filter((note) => note !== undefined);
  for (const fact of ['metOn', 'met', 'standing'] as const)
    if (facts[fact]) claims.standings.push({ ...at(fact), ...facts[fact], grounds: notes });
  const bare = suffix && row.values[`bare${suffix}`];
  if (suffix && bare) claims.standings.push({ row, field: `bare${suffix}`, headerOf, ...bare, grounds: notes });
  if (originalDueOn) claims.dueDates.push({ row, field: 'originalDueOn', headerOf, dueOn: originalDueOn });
  if (facts.statedDueOn) claims.dueDates.push({ ...at('statedDueOn'), dueOn: facts.statedDueOn });
  addExtensions(claims, facts, at, notes);
}

/** A sheet with no column for it may be named after its one obligation. */
function kindOf(context: PastContext, row: Entry): ObligationKind | undefined {
  const { obligation, article } = row.values;
  if (obligation && article && obligation !== article)
    return row.problem('article', { es: 'no es el de esa obligación', en: "is not that obligation's" });
  if (row.faulty.has('article')) return undefined;
  const named = row.table.has('obligation', 'article') ? [] : kindsNamedIn(row.table.sheet.name.replace(/^\d+$/, ''));
  if (named.length !== 1) return article ?? row.require('obligation');
  const name = shortNameOf(named[0]);
  context.remark(row, 'obligation', {
    es: `Sin esta columna, la obligación es la que da nombre a la hoja: ${name}.`,
    en: `With no such column, the obligation is the one that the sheet is named after: ${name}.`,
  });
  return named[0];
}

export function gatherClaims(context: PastContext, rows: Entry[]): Claims[] {
  const all = new Map<string, Claims>();
  for (const row of rows) {
    const [licenseId, isOwnSheet] = [context.licenseIdAt(row), row.table.subject === DEADLINES_SHEET];
    const kinds = isOwnSheet
      ? [kindOf(context, row)]
      : KINDS.filter((kind) => [...FACTS, 'bare' as const].some((fact) => `${fact}${kind}` in row.values));
    for (const kind of kinds) {
      if (!kind || !licenseId) continue;
      const key = `${licenseId}/${kind}`;
      if (!all.has(key)) all.set(key, { licenseId, kind, row, standings: [], dueDates: [], extensions: [] });
      addRow(all.get(key)!, row, isOwnSheet ? '' : kind);
    }
  }
  return [...all.values()];
}
