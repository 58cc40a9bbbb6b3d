// Writes the registry's answers and the model's as lines of the same form, so that a difference reads as a sentence.
import { findMisses } from '../../../src/oversight/deadlines/watched-deadlines';
import type { Client } from '../../support/client';
import type { Day } from './calendar';
import type { Life } from './life';
import {
  expiryOf,
  type License,
  licenseStatus,
  type LicenseStatus,
  obligationsOf,
  originalDueOn,
  termsOf,
  termStatus,
  type TermStatus,
  type World,
} from './model';
import { findingsOf, flagLine, missesOn, MODELLED_RULES, TERM_RULES } from './model-accusations';

/** What is asked on one day, besides the state of that day. */
export interface Questions {
  asOf: Day;
  termStatus: TermStatus;
  licenseStatus: LicenseStatus;
  /** The list of findings follows the calendar only once the workers have run. */
  hasFindings: boolean;
}

const TOTALS = {
  pending: 'PENDING',
  overdue: 'OVERDUE',
  fulfilled: 'FULFILLED',
  fulfilledLate: 'FULFILLED_LATE',
  cancelled: 'CANCELLED',
};

const QUERY = `query ($asOf: Date!, $termStatus: ObligationStatus!, $licenseStatus: LicenseStatus!) {
  licenses(first: 10) {
    nodes {
      number status expiresOn licensee { id } findings { rule article severity }
      obligations {
        kind originalDueOn dueOn lastDayOn fulfilledOn flaggedAt status then: status(asOf: $asOf)
        milestones { description dueOn lastDayOn fulfilledOn flaggedAt status then: status(asOf: $asOf) }
      }
    }
  }
  licensesByStatus: licenses(first: 10, filter: { status: $licenseStatus }) { nodes { number } }
  listed: obligations(first: 50, filter: { asOf: $asOf }) { nodes { kind license { number } } }
  listedByStatus: obligations(first: 50, filter: { asOf: $asOf, status: $termStatus }) { nodes { kind license { number } } }
  totalsToday: obligationTotals(groupBy: [KIND]) { kind total ${Object.keys(TOTALS).join(' ')} }
  totalsThen: obligationTotals(groupBy: [KIND], filter: { asOf: $asOf }) { kind total ${Object.keys(TOTALS).join(' ')} }
  deadlineNotices(first: 500, filter: { isMissed: true }) {
    nodes { dueOn lastDayOn withdrawnAt license { number } obligation { kind } milestone { description } }
  }
  findings(first: 500) { nodes { rule article severity license { number } } }
}`;

const nameOf = (...parts: (string | null | undefined)[]): string => parts.filter(Boolean).join(' ');

function termLine(name: string, { dueOn, lastDayOn, fulfilledOn, status, then }, isFlagged: boolean): string {
  const dates = `due ${dueOn}, last day ${lastDayOn}, fulfilled ${fulfilledOn}`;
  return `${name}: ${dates}, ${status} today and ${then} then${isFlagged ? ', flagged' : ''}`;
}

const findingLine = (number: string, { rule, article, severity }): string =>
  `finding: ${number} ${rule}, Art. ${article}, ${severity}`;

async function registryLines(client: Client, { hasFindings, ...variables }: Questions): Promise<string[]> {
  const { data, errors } = await client.send(QUERY, variables);
  if (errors) throw new Error(JSON.stringify(errors));
  const lines: string[] = [];
  for (const { number, status, expiresOn, licensee, findings, obligations } of data.licenses.nodes) {
    lines.push(`${number}: of licensee ${licensee.id}, ${status}, last day ${expiresOn}`);
    for (const finding of findings) if (TERM_RULES.includes(finding.rule)) lines.push(findingLine(number, finding));
    for (const obligation of obligations) {
      lines.push(`${number} ${obligation.kind}: first due ${obligation.originalDueOn}`);
      for (const term of [obligation, ...obligation.milestones])
        lines.push(termLine(nameOf(number, obligation.kind, term.description), term, term.flaggedAt !== null));
    }
  }
  lines.push(...data.licensesByStatus.nodes.map(({ number }) => `licensesByStatus: ${number}`));
  for (const list of ['listed', 'listedByStatus'])
    lines.push(...data[list].nodes.map(({ license, kind }) => `${list}: ${license.number} ${kind}`));
  for (const totals of ['totalsToday', 'totalsThen'])
    lines.push(...data[totals].map((row) => `${totals}: ${JSON.stringify(row)}`));
  for (const { license, obligation, milestone, withdrawnAt, ...dates } of data.deadlineNotices.nodes) {
    const name = nameOf(license.number, obligation?.kind, milestone?.description);
    if (!withdrawnAt) lines.push(`flag: ${flagLine({ name, ...dates })}`);
  }
  for (const finding of hasFindings ? data.findings.nodes : [])
    if (MODELLED_RULES.includes(finding.rule)) lines.push(`listed ${findingLine(finding.license.number, finding)}`);
  return lines;
}

function totalsOn(world: World, licenses: License[], day: Day): object[] {
  const counted = obligationsOf(world, licenses).filter((term) => termStatus(term, day) !== 'NOT_STARTED');
  return [...new Set(counted.map(({ obligation }) => obligation.kind))].map((kind) => {
    const statuses = counted.filter(({ obligation }) => obligation.kind === kind).map((term) => termStatus(term, day));
    const counts = Object.entries(TOTALS).map(([field, one]) => [field, statuses.filter((is) => is === one).length]);
    return { kind, total: statuses.length, ...Object.fromEntries(counts) };
  });
}

function modelLines(world: World, visible: License[], questions: Questions): string[] {
  const [{ today }, { asOf }] = [world, questions];
  const licenses = visible.filter(({ isVoided }) => !isVoided);
  const lines: string[] = [];
  for (const license of visible) {
    if (licenseStatus(license, today) === questions.licenseStatus) lines.push(`licensesByStatus: ${license.number}`);
  }
  for (const license of licenses) {
    const { number, holderId } = license;
    lines.push(`${number}: of licensee ${holderId}, ${licenseStatus(license, today)}, last day ${expiryOf(license)}`);
    const flags = world.flags.filter(({ name }) => name.split(' ')[0] === number);
    lines.push(...flags.map((flag) => `flag: ${flagLine(flag)}`));
    for (const finding of findingsOf(world, license)) {
      if (TERM_RULES.includes(finding.rule)) lines.push(findingLine(number, finding));
      if (questions.hasFindings) lines.push(`listed ${findingLine(number, finding)}`);
    }
  }
  for (const term of termsOf(world, licenses)) {
    const [status, then] = [termStatus(term, today), termStatus(term, asOf)];
    const isFlagged = world.flags.some(({ name }) => name === term.name);
    lines.push(termLine(term.name, { ...term, status, then }, isFlagged));
    if (term.milestone) continue;
    lines.push(`${term.name}: first due ${originalDueOn(term.license, term.obligation)}`);
    if (then !== 'NOT_STARTED') lines.push(`listed: ${term.name}`);
    if (then === questions.termStatus) lines.push(`listedByStatus: ${term.name}`);
  }
  lines.push(...totalsOn(world, licenses, today).map((row) => `totalsToday: ${JSON.stringify(row)}`));
  lines.push(...totalsOn(world, licenses, asOf).map((row) => `totalsThen: ${JSON.stringify(row)}`));
  return lines;
}

/** What `deadlines check --as-of` prints. */
async function commandLines({ registry }: Life, asOf: Day): Promise<string[]> {
  const misses = await findMisses(registry.runtime.manager, asOf);
  return misses.map(({ licenseNumber, obligationKind, label, dueOn, lastDayOn }) =>
    flagLine({ name: nameOf(licenseNumber, obligationKind, label), dueOn, lastDayOn }),
  );
}

/** A line that is given twice must be matched twice. */
function differences(asker: string, answered: string[], expected: string[]): string[] {
  const unmatched = [...expected];
  const extra = answered.filter((line) => !unmatched.includes(line) || !unmatched.splice(unmatched.indexOf(line), 1));
  return [
    ...extra.map((line) => `${asker}, only in the registry: ${line}`),
    ...unmatched.map((line) => `${asker}, only in the model:    ${line}`),
  ];
}

/** Every way in which the registry and the model differ today: for the officer, each holder and the command. */
export async function disagreements(life: Life, questions: Questions): Promise<string[]> {
  const { registry, world } = life;
  const ask = async (asker: string, client: Client, visible: License[]): Promise<string[]> =>
    differences(asker, await registryLines(client, questions), modelLines(world, visible, questions));
  const heldBy = (id: string): License[] => world.licenses.filter(({ holderId }) => holderId === id);
  const found = await Promise.all([
    ask('officer', registry.officer, world.licenses),
    ...life.holderIds.map((id) => ask(`licensee ${id}`, registry.as('operator', id), heldBy(id))),
  ]);
  const missed = missesOn(world, questions.asOf).map(flagLine);
  return [...found.flat(), ...differences('command', await commandLines(life, questions.asOf), missed)];
}
