import { checkDeadlines } from '../../../src/oversight/deadlines/daily-check';
import type { Client } from '../../support/client';
import { stepOf, submit, upload } from '../../support/filings';
import type { TestRegistry } from '../../support/registry';

export async function obligationOf(client: Client, licenseId: string, kind: string, selection = 'id') {
  return (
    await client.get(`{ obligations(filter: { licenseId: ${licenseId}, kind: ${kind} }) { nodes { ${selection} } } }`)
  ).nodes[0];
}

export const scheduleOf = (licenseId: string, kind: string, ...steps: (string | [string, number])[]) => ({
  schedule: {
    licenseId,
    kind,
    milestones: steps
      .map((step) => [step].flat())
      .map(([dueOn, targetPercent]) => ({ dueOn, targetPercent, description: `By ${dueOn}` })),
  },
});

export async function reportOf(
  client: Client,
  licenseId: string,
  kind: string,
  fulfilledOn: string,
  milestoneId?: string,
) {
  const { id: obligationId } = await obligationOf(client, licenseId, kind);
  const evidence = await upload(client, { licenseId, fileName: 'factura.pdf', kind: 'EVIDENCE' }, 'evidence');
  return { fulfillment: { obligationId, fulfilledOn, milestoneId }, documentIds: [evidence.id] };
}

export async function fileAndApprove(officer: Client, input: object) {
  await officer.get(stepOf('approve', await submit(officer, input)));
}

/** Calls one of the mutations that take an `obligationId`, from the obligation's present revision. */
export async function correctObligation(officer: Client, mutation: string, licenseId: string, kind: string, more = '') {
  const { id, revision } = await obligationOf(officer, licenseId, kind, 'id revision');
  return officer.get(
    `mutation { ${mutation}(obligationId: ${id}, expectedRevision: ${revision}, reason: "Resolution 2" ${more}) { status dueOn } }`,
  );
}

export async function extend(officer: Client, licenseId: string, kind: string, dueOn: string) {
  const { id, revision } = await obligationOf(officer, licenseId, kind, 'id revision');
  const input = `{ resolution: "Until ${dueOn}", dueOn: "${dueOn}" }`;
  return officer.get(
    `mutation { extendObligation(id: ${id}, expectedRevision: ${revision}, input: ${input}) { dueOn } }`,
  );
}

export function checkOn(registry: TestRegistry, day: string) {
  registry.clock.set(`${day}T00:01:00-04:00`);
  return checkDeadlines(registry.runtime);
}

/** A licence's flags in short, oldest first: what, its last day, and why it was withdrawn. */
export async function flagsOf(client: Client, licenseId: string): Promise<string[]> {
  const { nodes } = await client.get(`{
    deadlineNotices(filter: { licenseId: ${licenseId}, isMissed: true }) { nodes { subject lastDayOn withdrawalCause obligation { kind } } }
  }`);
  return nodes.map(
    ({ subject, obligation, lastDayOn, withdrawalCause }) =>
      `${subject === 'OBLIGATION' ? obligation.kind : subject} ${lastDayOn} ${withdrawalCause ?? 'stands'}`,
  );
}
