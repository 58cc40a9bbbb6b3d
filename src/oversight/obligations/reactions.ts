// Obligations follow their licence, the start of its operations and the calendar.
import { LessThanOrEqual, MoreThanOrEqual } from 'typeorm';
import { readState, writeState } from '../../platform/database/registry-state';
import { changeRecord, isSameValue } from '../../platform/records/save';
import type { Reaction, Transaction } from '../../platform/runtime';
import { License, LicenseKind } from '../../register/licenses/license.entity';
import { Station } from '../../register/stations/station.entity';
import type { CalendarDate } from '../../regulation/calendar';
import { Technology } from '../../regulation/channels';
import { DueFrom, DUTIES, kindsDueFrom, ObligationKind, originalDueOnOf } from '../../regulation/obligations';
import { lastDayOf } from './holiday-calendar';
import { Holiday } from './holiday.entity';
import { Milestone, MILESTONE, Obligation } from './obligation.entity';
import { changeObligation, setObligation } from './obligation.service';

/** Every digital licence has these. The others arise from a schedule. */
const COMPULSORY_KINDS = kindsDueFrom(DueFrom.GRANT, DueFrom.OPERATIONS);

/** Creates those that the licence lacks, and works out the dates of all of them anew. */
async function dateObligations(tx: Transaction, license: License, kinds: ObligationKind[]): Promise<void> {
  // Operations start when the licence's first station goes on air.
  const [{ startedOn }] = await tx.manager.query<{ startedOn: CalendarDate | null }[]>(
    'SELECT min(operations_started_on) AS "startedOn" FROM stations WHERE license_id = $1',
    [license.id],
  );
  for (const kind of kinds)
    await setObligation(tx, license, kind, { originalDueOn: originalDueOnOf(kind, license.grantedOn, startedOn) });
}

/** After an upgrade that added a kind of obligation or changed a term, brings the licences already granted up to date. */
export async function adoptObligationKinds(tx: Transaction): Promise<void> {
  const terms = COMPULSORY_KINDS.map((kind) => [kind, DUTIES[kind].dueFrom, DUTIES[kind].months ?? null]);
  if (isSameValue(await readState(tx.manager, 'obligationTerms'), terms)) return;
  await writeState(tx.manager, 'obligationTerms', terms);
  const licenses = await tx.manager.find(License, {
    where: { kind: LicenseKind.DIGITAL_BROADCASTING },
    order: { id: 'ASC' },
  });
  for (const license of licenses) await dateObligations(tx, license, COMPULSORY_KINDS);
}

const onLicense: Reaction<License> = {
  entity: License,
  async react(tx, license, before) {
    if (license.kind !== LicenseKind.DIGITAL_BROADCASTING) return;
    if (license.grantedOn !== before?.grantedOn) await dateObligations(tx, license, COMPULSORY_KINDS);
    if (!license.revokedOn || before?.revokedOn) return;
    for (const obligation of await tx.manager.findBy(Obligation, { licenseId: license.id })) {
      await changeObligation(tx, obligation, { cancelledOn: obligation.cancelledOn ?? license.revokedOn });
    }
  },
};

const onStation: Reaction<Station> = {
  entity: Station,
  async react(tx, { licenseId, technology, operationsStartedOn }, before) {
    if (
      licenseId === null ||
      technology !== Technology.DIGITAL ||
      operationsStartedOn === (before?.operationsStartedOn ?? null)
    )
      return;
    const license = await tx.manager.findOneByOrFail(License, { id: licenseId });
    await dateObligations(tx, license, kindsDueFrom(DueFrom.OPERATIONS));
  },
};

const onHoliday: Reaction<Holiday> = {
  entity: Holiday,
  async react(tx, { fallsOn, name }) {
    const reason = `Calendario: ${fallsOn}, ${name}`;
    const spansIt = { dueOn: LessThanOrEqual(fallsOn), lastDayOn: MoreThanOrEqual(fallsOn) };
    for (const obligation of await tx.manager.findBy(Obligation, spansIt))
      await changeObligation(tx, obligation, {}, reason);
    for (const milestone of await tx.manager.findBy(Milestone, spansIt)) {
      await changeRecord(tx, MILESTONE, milestone, { lastDayOn: await lastDayOf(tx, milestone.dueOn!) }, reason);
    }
  },
};

export const OBLIGATION_REACTIONS = [onLicense, onStation, onHoliday];
