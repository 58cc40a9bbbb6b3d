// Obligations follow their licence, the start of its operations and the calendar.
import { LessThanOrEqual, MoreThanOrEqual } from 'typeorm';
import { changeRecord } from '../../platform/records/save';
import type { Reaction } from '../../platform/runtime';
import { License, LicenseKind } from '../../register/licenses/license.entity';
import { Station } from '../../register/stations/station.entity';
import type { CalendarDate } from '../../regulation/calendar';
import { Technology } from '../../regulation/channels';
import { dueFromGrant, KINDS_DUE_FROM_GRANT, ObligationKind } from '../../regulation/obligations';
import { lastDayOf } from './holiday-calendar';
import { Holiday } from './holiday.entity';
import { Milestone, MILESTONE, Obligation } from './obligation.entity';
import { changeObligation, setObligation } from './obligation.service';

const onLicense: Reaction<License> = {
  entity: License,
  async react(tx, license, before) {
    if (license.kind !== LicenseKind.DIGITAL_BROADCASTING) return;
    if (license.grantedOn !== before?.grantedOn) {
      for (const kind of KINDS_DUE_FROM_GRANT)
        await setObligation(tx, license, kind, { originalDueOn: dueFromGrant(kind, license.grantedOn) });
    }
    if (!before) await setObligation(tx, license, ObligationKind.EPG, { originalDueOn: null });
    if (!license.revokedOn || before?.revokedOn) return;
    for (const obligation of await tx.manager.findBy(Obligation, { licenseId: license.id })) {
      await changeObligation(tx, obligation, { cancelledOn: obligation.cancelledOn ?? license.revokedOn });
    }
  },
};

/** Operations start when the licence's first station goes on air. */
const onStation: Reaction<Station> = {
  entity: Station,
  async react(tx, { licenseId, technology, operationsStartedOn }, before) {
    if (
      licenseId === null ||
      technology !== Technology.DIGITAL ||
      operationsStartedOn === (before?.operationsStartedOn ?? null)
    )
      return;
    const [{ first }] = await tx.manager.query<{ first: CalendarDate | null }[]>(
      'SELECT min(operations_started_on) AS first FROM stations WHERE license_id = $1',
      [licenseId],
    );
    await setObligation(tx, await tx.manager.findOneByOrFail(License, { id: licenseId }), ObligationKind.EPG, {
      originalDueOn: first,
    });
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
