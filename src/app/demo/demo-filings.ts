// The demo's filings, so that it has deadlines that are met, due and missed, and one station that awaits a decision.
import { findObligation } from '../../oversight/obligations/obligation.service';
import { approveWithin } from '../../oversight/registrations/approval';
import type { RegistrationInput } from '../../oversight/registrations/registration.inputs';
import { submitRegistration } from '../../oversight/registrations/registration.service';
import type { Transaction } from '../../platform/runtime';
import { DocumentKind } from '../../register/documents/document.entity';
import { storeDocument } from '../../register/documents/document.service';
import type { License } from '../../register/licenses/license.entity';
import { addMonths } from '../../regulation/calendar';
import { ObligationKind } from '../../regulation/obligations';
import { COVERAGE_SCHEDULE, FULFILLMENTS, PENDING_STATION } from './demo-data';

async function fulfillmentOf(
  tx: Transaction,
  license: License,
  kind: ObligationKind,
  monthsFromGrant: number,
): Promise<RegistrationInput> {
  const description = {
    licenseId: license.id,
    kind: DocumentKind.EVIDENCE,
    fileName: 'Respaldo ficticio.txt',
  };
  const evidence = await storeDocument(
    tx,
    description,
    Buffer.from('Documento ficticio, solo para la demostración.\n'),
  );
  const { id: obligationId } = (await findObligation(tx, license.id, kind))!;
  return {
    fulfillment: { obligationId, fulfilledOn: addMonths(license.grantedOn, monthsFromGrant) },
    documentIds: [evidence.id],
  };
}

export async function createDemoFilings(tx: Transaction, licenses: Map<string, License>): Promise<void> {
  const approve = async (input: RegistrationInput): Promise<unknown> =>
    approveWithin(tx, { id: (await submitRegistration(tx, input)).id });
  const { number, ...station } = PENDING_STATION;
  await submitRegistration(tx, { station: { ...station, licenseId: licenses.get(number)!.id } });

  const scheduled = licenses.get(COVERAGE_SCHEDULE.number)!;
  const milestones = COVERAGE_SCHEDULE.milestones.map(({ monthsFromGrant, ...rest }) => ({
    ...rest,
    dueOn: addMonths(scheduled.grantedOn, monthsFromGrant),
  }));
  await approve({ schedule: { licenseId: scheduled.id, kind: ObligationKind.COVERAGE, milestones } });
  for (const [licenseNumber, kind, monthsFromGrant] of FULFILLMENTS) {
    await approve(await fulfillmentOf(tx, licenses.get(licenseNumber)!, kind, monthsFromGrant));
  }
}
