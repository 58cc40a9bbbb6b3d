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
