import type { Client } from '../../support/client';
import { stepOf, submit, upload } from '../../support/filings';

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
