// Which pending filings' impacts a change may alter. They are few, so all that it could touch are counted again.
import { SharedInputsChange } from '../../../analysis/studies/shared-inputs';
import { isSameValue } from '../../../platform/records/save';
import type { Reaction, Transaction } from '../../../platform/runtime';
import { License } from '../../../register/licenses/license.entity';
import { PopulationSet } from '../../../register/population/population-set.entity';
import { ServiceArea } from '../../../register/service-areas/service-area.entity';
import { Station } from '../../../register/stations/station.entity';
import { relatedChannels } from '../../../regulation/channels';
import { Registration } from '../registration.entity';
import { PENDING_STATUSES } from '../transitions';
import { FILING_IMPACTS, keepImpactAsSeen } from './filing-impact';
import { FilingImpact } from './filing-impact.entity';

/** Gives a row to each pending filing that matches and has none, if there are people to count. */
async function recountFilings(tx: Transaction, condition: string, values: unknown[] = []): Promise<void> {
  const matching = `SELECT id FROM registrations
    WHERE status IN ('SUBMITTED', 'OBSERVED') AND proposed_station IS NOT NULL AND ${condition}`;
  await tx.manager.query(
    `INSERT INTO filing_impacts (id, study_status) SELECT id, 'PENDING' FROM (${matching}) filing
     WHERE EXISTS (SELECT FROM population_sets WHERE is_in_use) ON CONFLICT DO NOTHING`,
    values,
  );
  await FILING_IMPACTS.request(tx, `id IN (${matching})`, values);
}

/** A neighbour is one channel away at most, and its other interferers one more. */
async function recountAround(tx: Transaction, channels: (number | null)[]): Promise<void> {
  const near = [...new Set(channels)].flatMap((each) => (each === null ? [] : relatedChannels(each)));
  if (near.length === 0) return;
  await FILING_IMPACTS.request(
    tx,
    `id IN (SELECT registrations.id FROM registrations JOIN licenses ON licenses.id = license_id WHERE channel = ANY($1))`,
    [[...new Set(near.flatMap(relatedChannels))]],
  );
}

const onStation: Reaction<Station> = {
  entity: Station,
  reactToAll: (tx, changes) =>
    recountAround(
      tx,
      changes.flatMap(({ after, before }) => [after.channel, before?.channel ?? null]),
    ),
};

const countedOf = ({ channel, serviceAreaId, status }: License): unknown => [channel, serviceAreaId, status];

const onLicense: Reaction<License> = {
  entity: License,
  reactToAll: (tx, changes) =>
    recountAround(
      tx,
      changes.flatMap(({ after, before }) =>
        before && !isSameValue(countedOf(before), countedOf(after)) ? [before.channel, after.channel] : [],
      ),
    ),
};

const onServiceArea: Reaction<ServiceArea> = {
  entity: ServiceArea,
  async react(tx, after, before) {
    if (before && !isSameValue(before.boundary, after.boundary)) await FILING_IMPACTS.request(tx, 'TRUE');
  },
};

const onSharedInputs: Reaction<SharedInputsChange> = {
  entity: SharedInputsChange,
  react: (tx) => recountFilings(tx, 'TRUE'),
};

const onPopulation: Reaction<PopulationSet> = {
  entity: PopulationSet,
  async react(tx, { isInUse }) {
    if (isInUse) await recountFilings(tx, 'TRUE');
    // The serial must outlive the set, or a count that is running could pass for one of the next set's.
    else await FILING_IMPACTS.request(tx, 'TRUE');
  },
};

const onRegistration: Reaction<Registration> = {
  entity: Registration,
  async react(tx, { id, status, proposedStation }, before) {
    if (!proposedStation) return;
    const wasPending = before !== null && PENDING_STATUSES.includes(before.status);
    if (!PENDING_STATUSES.includes(status)) return wasPending ? keepImpactAsSeen(tx, id) : undefined;
    if (wasPending && isSameValue(before.proposedStation, proposedStation)) return;
    // The counts for another proposal would mislead, whatever the warning.
    await tx.manager.update(FilingImpact, { id }, { result: null });
    await recountFilings(tx, 'id = $1', [id]);
  },
};

export const IMPACT_REACTIONS = [onStation, onLicense, onServiceArea, onSharedInputs, onPopulation, onRegistration];
