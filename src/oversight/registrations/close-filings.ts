// A pending filing that can no longer be approved is closed. Those under an expired licence wait, as it may be renewed.
import { Any } from 'typeorm';
import type { EntityClass } from '../../platform/database/database';
import type { Reaction, ReadContext, Transaction } from '../../platform/runtime';
import { License, LicenseStatus, statusOn } from '../../register/licenses/license.entity';
import { Station } from '../../register/stations/station.entity';
import { Milestone, Obligation } from '../obligations/obligation.entity';
import { findObligation } from '../obligations/obligation.service';
import { CLOSURE_GROUNDS, FilingClosure } from './closure';
import { ending } from './decisions';
import { findFiledStation } from './filings/station-filing';
import { ceasesStation, Registration } from './registration.entity';
import { takeStep } from './registration.service';
import { PENDING_STATUSES, RegistrationStatus } from './transitions';

async function closureOf(ctx: ReadContext, filing: Registration): Promise<FilingClosure | null> {
  const { licenseId, obligationKind, milestoneId } = filing;
  const license = await ctx.manager.findOneByOrFail(License, { id: licenseId });
  if (license.voidedAt) return FilingClosure.LICENSE_VOIDED;
  if (license.licenseeId !== filing.licenseeId) return FilingClosure.LICENSE_TRANSFERRED;
  // The stations of a revoked licence must still go off the air.
  if (statusOn(license, ctx.today) === LicenseStatus.REVOKED && !ceasesStation(filing))
    return FilingClosure.LICENSE_REVOKED;
  if ((await findFiledStation(ctx.manager, filing))?.voidedAt) return FilingClosure.STATION_VOIDED;
  if (!obligationKind) return null;
  const obligation = await findObligation(ctx, licenseId, obligationKind);
  const milestone = milestoneId === null ? null : await ctx.manager.findOneByOrFail(Milestone, { id: milestoneId });
  if (obligation?.fulfilledOn || milestone?.fulfilledOn) return FilingClosure.ALREADY_FULFILLED;
  return milestone?.droppedOn ? FilingClosure.MILESTONE_DROPPED : null;
}

/** Those of some licences, or of all. A closed filing is REJECTED, a status that every client knows to be final. */
export async function closeFilings(tx: Transaction, licenseIds?: number[]): Promise<void> {
  if (licenseIds?.length === 0) return;
  const where = { ...(licenseIds && { licenseId: Any(licenseIds) }), status: Any(PENDING_STATUSES) };
  for (const filing of await tx.manager.find(Registration, { where, order: { id: 'ASC' } })) {
    const closure = await closureOf(tx, filing);
    if (!closure) continue;
    const reason = `Cerrada sin resolver: ${CLOSURE_GROUNDS[closure].es}${tx.reason ? ` (${tx.reason})` : ''}.`;
    await takeStep(tx, 'reject', filing, { ...ending(tx, reason), closure }, reason);
  }
}

/** While a filing is applied it is still pending, and would close itself. Its approval closes the others afterwards. */
function closingOn<T extends { licenseId: number | null }>(entity: EntityClass<T>, field: keyof T): Reaction<T> {
  return {
    entity,
    async reactToAll(tx, changes) {
      if (tx.isFiling) return;
      const ended = changes.filter(({ after, before }) => before && after[field] && !before[field]);
      await closeFilings(
        tx,
        ended.flatMap(({ after }) => after.licenseId ?? []),
      );
    },
  };
}

const onLicense: Reaction<License> = {
  entity: License,
  async reactToAll(tx, changes) {
    const affected = changes.filter(
      ({ after, before }) => before && (after.status !== before.status || after.licenseeId !== before.licenseeId),
    );
    await closeFilings(
      tx,
      affected.map(({ after }) => after.id),
    );
  },
};

const onApproval: Reaction<Registration> = {
  entity: Registration,
  async react(tx, { status, licenseId, filingNumber }, before) {
    if (status === RegistrationStatus.APPROVED && status !== before?.status)
      await closeFilings({ ...tx, reason: `Solicitud ${filingNumber}` }, [licenseId]);
  },
};

export const CLOSING_REACTIONS = [
  onLicense,
  closingOn(Station, 'voidedAt'),
  closingOn(Obligation, 'fulfilledOn'),
  onApproval,
];
