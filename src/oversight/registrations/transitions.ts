// The procedure that every filing follows.
import { FILING_STATUSES, inSpanish } from '../../language/vocabulary';
import { RegistryError } from '../../platform/errors';
import { EventType } from '../../platform/events/event.entity';
import { describeEnum } from '../../platform/graphql/decorators';

export enum RegistrationStatus {
  DRAFT = 'DRAFT',
  SUBMITTED = 'SUBMITTED',
  OBSERVED = 'OBSERVED',
  APPROVED = 'APPROVED',
  REJECTED = 'REJECTED',
  WITHDRAWN = 'WITHDRAWN',
}

describeEnum(RegistrationStatus, 'RegistrationStatus', 'Where a filing stands.', {
  DRAFT: 'Borrador: not yet submitted.',
  SUBMITTED: "Presentada: frozen, and awaiting ATT's decision.",
  OBSERVED: 'Observada: sent back to be corrected and submitted again.',
  APPROVED: 'Aprobada, and applied to the registry.',
  REJECTED: 'Rechazada, or closed because it could no longer be approved: see closure.',
  WITHDRAWN: 'Retirada by whoever filed it.',
});

const { DRAFT, SUBMITTED, OBSERVED, APPROVED, REJECTED, WITHDRAWN } = RegistrationStatus;

export type Step = 'edit' | 'submit' | 'observe' | 'approve' | 'reject' | 'withdraw';

/** Editing leads to no other status. */
export const TRANSITIONS: Record<Step, { from: RegistrationStatus[]; to?: RegistrationStatus; event?: EventType }> = {
  edit: { from: [DRAFT, OBSERVED] },
  submit: { from: [DRAFT, OBSERVED], to: SUBMITTED, event: EventType.REGISTRATION_SUBMITTED },
  observe: { from: [SUBMITTED], to: OBSERVED, event: EventType.REGISTRATION_OBSERVED },
  approve: { from: [SUBMITTED], to: APPROVED, event: EventType.REGISTRATION_APPROVED },
  reject: { from: [SUBMITTED, OBSERVED], to: REJECTED, event: EventType.REGISTRATION_REJECTED },
  withdraw: { from: [DRAFT, SUBMITTED, OBSERVED], to: WITHDRAWN, event: EventType.REGISTRATION_WITHDRAWN },
};

/** Before ATT, and not yet decided. */
export const PENDING_STATUSES = [SUBMITTED, OBSERVED];

/** The status after a step; CONFLICT when the step is not open. */
export function statusAfter(step: Step, status: RegistrationStatus): RegistrationStatus {
  const { from, to } = TRANSITIONS[step];
  if (from.includes(status)) return to ?? status;
  throw new RegistryError('CONFLICT', {
    es: `La solicitud figura como ${inSpanish(FILING_STATUSES, status)}, y este paso requiere que figure como ${inSpanish(FILING_STATUSES, ...from)}.`,
    en: `The registration is ${status}, and this step needs it to be ${from.join(' or ')}.`,
  });
}
