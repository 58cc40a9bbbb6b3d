// Which pending filings a change may alter. They are few, so all on a related channel are studied again.
import { changesStudies } from '../../analysis/studies/reactions';
import { SharedInputsChange } from '../../analysis/studies/shared-inputs';
import type { Reaction, Transaction } from '../../platform/runtime';
import { License } from '../../register/licenses/license.entity';
import { Multiplex } from '../../register/multiplex/multiplex.entity';
import { ServiceArea } from '../../register/service-areas/service-area.entity';
import { Station } from '../../register/stations/station.entity';
import { relatedChannels } from '../../regulation/channels';
import { ObligationKind } from '../../regulation/obligations';
import { NewDay } from '../compliance/license-study';
import { LICENSE_STUDIES } from '../compliance/license-study.entity';
import { Obligation } from '../obligations/obligation.entity';
import { followSchedule, recountSchedules } from './follow-schedules';
import { Registration, RegistrationKind } from './registration.entity';
import { IS_STUDY_OUTDATED, REGISTRATION_STUDIES } from './study/registration-study';
import { PENDING_STATUSES } from './transitions';

async function restudy(tx: Transaction, licenseCondition: string, values: unknown[] = []): Promise<void> {
  const condition = `status IN ('SUBMITTED', 'OBSERVED') AND proposed_station IS NOT NULL
    AND EXISTS (SELECT FROM licenses WHERE id = registrations.license_id AND ${licenseCondition})`;
  await REGISTRATION_STUDIES.request(tx, condition, values);
}

async function restudyAround(tx: Transaction, ...channels: (number | null)[]): Promise<void> {
  const related = [...new Set(channels)].flatMap((channel) => (channel === null ? [] : relatedChannels(channel)));
  if (related.length > 0) await restudy(tx, 'channel = ANY($1)', [related]);
}

async function restudyOf(tx: Transaction, licenseIds: number[]): Promise<void> {
  if (licenseIds.length > 0) await restudy(tx, 'id = ANY($1)', [licenseIds]);
}

const onStation: Reaction<Station> = {
  entity: Station,
  reactToAll: (tx, changes) => restudyAround(tx, ...changes.map(({ after }) => after.channel)),
};

const onLicense: Reaction<License> = {
  entity: License,
  async reactToAll(tx, changes) {
    const channels: (number | null)[] = [];
    const ids: number[] = [];
    for (const { after, before } of changes) {
      if (changesStudies(after, before)) channels.push(before!.channel, after.channel);
      else if (before && before.status !== after.status) ids.push(after.id);
    }
    await restudyAround(tx, ...channels);
    await restudyOf(tx, ids);
  },
};

const onServiceArea: Reaction<ServiceArea> = {
  entity: ServiceArea,
  react: (tx, { id }) => restudy(tx, 'service_area_id = $1', [id]),
};

const onMultiplex: Reaction<Multiplex> = {
  entity: Multiplex,
  react: (tx, { licenseId }) => restudy(tx, 'id = $1', [licenseId]),
};

const onSharedInputs: Reaction<SharedInputsChange> = {
  entity: SharedInputsChange,
  async react(tx, { isReceptionOnly }) {
    if (!isReceptionOnly) await restudy(tx, 'TRUE');
  },
};

const onRegistration: Reaction<Registration> = {
  entity: Registration,
  async react(tx, after, before) {
    if (!after.proposedStation || ![before, after].some((each) => each && PENDING_STATUSES.includes(each.status)))
      return;
    await restudyAround(tx, (await tx.manager.findOneByOrFail(License, { id: after.licenseId })).channel);
  },
};

const onSchedule: Reaction<Registration> = {
  entity: Registration,
  async react(tx, after, before) {
    // Closing a schedule is no act of the operator's and no judgment on it, so the terms stay as they are.
    if (after.closure) return;
    if (after.kind === RegistrationKind.SCHEDULE && after.filingNumber && after.status !== before?.status)
      await followSchedule(tx, after);
  },
};

const onObligation: Reaction<Obligation> = {
  entity: Obligation,
  async reactToAll(tx, changes) {
    const moved = changes.flatMap(({ after, before }) =>
      before && after.lastDayOn !== before.lastDayOn ? [after] : [],
    );
    await restudyOf(
      tx,
      moved.flatMap(({ kind, licenseId }) => (kind === ObligationKind.GINGA ? [licenseId] : [])),
    );
    await recountSchedules(tx, moved);
  },
};

/** One that was filed in time keeps a missed deadline from being held against the licence. */
const onReport: Reaction<Registration> = {
  entity: Registration,
  async react(tx, { kind, filingNumber, licenseId }) {
    if (kind === RegistrationKind.FULFILLMENT && filingNumber)
      await LICENSE_STUDIES.request(tx, 'id = $1', [licenseId]);
  },
};

const onNewDay: Reaction<NewDay> = {
  entity: NewDay,
  react: async (tx) => void (await REGISTRATION_STUDIES.request(tx, IS_STUDY_OUTDATED, [tx.today])),
};

export const REGISTRATION_REACTIONS = [
  onStation,
  onLicense,
  onServiceArea,
  onMultiplex,
  onSharedInputs,
  onRegistration,
  onSchedule,
  onObligation,
  onReport,
  onNewDay,
];
