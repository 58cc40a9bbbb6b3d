// Which audiences a change puts out of date. No distance alone rules an interferer out, so channels decide.
import { isSameValue } from '../../platform/records/save';
import type { Reaction, RecordChange, Transaction } from '../../platform/runtime';
import { License, LicenseStatus, LIVE_STATUSES, TECHNOLOGIES } from '../../register/licenses/license.entity';
import { PopulationSet } from '../../register/population/population-set.entity';
import { ServiceArea } from '../../register/service-areas/service-area.entity';
import { isStanding } from '../../register/stations/station-facts';
import { Station } from '../../register/stations/station.entity';
import { relatedChannels, Technology } from '../../regulation/channels';
import { PARAMETERS } from '../../regulation/parameters';
import { protectionOf, type Signal } from '../../regulation/protection';
import { SharedInputsChange } from '../studies/shared-inputs';
import { AUDIENCES } from './audience.entity';
import { ownStationOf } from './read-network';
import { terrainEmitterOf } from './terrain-emitter';

/** One that this transaction has asked for already needs no second request, which keeps a large import linear. */
async function request(tx: Transaction, condition: string, values: unknown[] = []): Promise<void> {
  const isRequested = `study_status = 'PENDING' AND xmin = pg_current_xact_id()::xid`;
  await AUDIENCES.request(tx, `(${condition}) AND NOT (${isRequested})`, values);
}

/** Those for which Table 4 has a ratio against the interferer. */
function victimsOf(interferer: Signal): Signal[] {
  return relatedChannels(interferer.channel)
    .flatMap((channel) => Object.values(Technology).map((technology) => ({ channel, technology })))
    .filter((victim) => protectionOf(victim, interferer, PARAMETERS));
}

/** Some licences, and all that some signals could disturb. With the gazetteer, no audience depends on a station. */
async function requestForStations(tx: Transaction, licenseIds: number[], signals: Signal[]): Promise<void> {
  if (licenseIds.length + signals.length === 0) return;
  const distinct = new Map(signals.map((signal) => [`${signal.channel} ${signal.technology}`, signal]));
  const victims = [...distinct.values()].flatMap(victimsOf);
  await request(
    tx,
    `EXISTS (SELECT FROM population_sets WHERE is_in_use) AND id IN (SELECT unnest($1::int[]) UNION ALL
       SELECT id FROM licenses JOIN unnest($2::int[], $3::text[]) AS victim (channel, technology) USING (channel, technology))`,
    [licenseIds, victims.map(({ channel }) => channel), victims.map(({ technology }) => technology)],
  );
}

/** The records, before and after, of the changes that alter some facts. */
function sidesOf<T>(changes: readonly RecordChange<T>[], factsOf: (record: T) => unknown): T[] {
  return changes.flatMap(({ after, before }) => {
    if (!before) return [after];
    return isSameValue(factsOf(before), factsOf(after)) ? [] : [before, after];
  });
}

const onStation: Reaction<Station> = {
  entity: Station,
  async reactToAll(tx, changes) {
    const radiating = sidesOf(changes, (station) => [station.licenseId, station.status, terrainEmitterOf(station)]);
    const retimed = sidesOf(changes, (station) => ownStationOf(station, null).timing);
    const licenseIds = [...radiating, ...retimed].filter(isStanding).flatMap(({ licenseId }) => licenseId ?? []);
    await requestForStations(tx, licenseIds, radiating.filter(isStanding));
  },
};

const onLicense: Reaction<License> = {
  entity: License,
  async reactToAll(tx, all) {
    const changes = all.filter(({ after }) => after.channel !== null);
    const newIds = changes.flatMap(({ after, before }) => (before ? [] : [after.id]));
    if (newIds.length > 0) await tx.manager.query('INSERT INTO audiences (id) SELECT unnest($1::int[])', [newIds]);
    const movedIds = sidesOf(changes, ({ serviceAreaId }) => serviceAreaId).map(({ id }) => id);
    await AUDIENCES.requestAmong(tx, 'id = ANY($1)', movedIds);
    const changed = sidesOf(
      changes.filter(({ before }) => before),
      ({ channel, status }) => [channel, LIVE_STATUSES.includes(status), status === LicenseStatus.VOIDED],
    );
    await requestForStations(
      tx,
      changed.map(({ id }) => id),
      changed.map(({ channel, kind }) => ({ channel: channel!, technology: TECHNOLOGIES[kind]! })),
    );
  },
};

const onServiceArea: Reaction<ServiceArea> = {
  entity: ServiceArea,
  async react(tx, { id, boundary }, before) {
    if (!before || isSameValue(before.boundary, boundary)) return;
    await request(tx, 'id IN (SELECT id FROM licenses WHERE service_area_id = $1)', [id]);
  },
};

const onPopulation: Reaction<PopulationSet> = {
  entity: PopulationSet,
  async react(tx, { isInUse }, before) {
    if (isInUse !== (before?.isInUse ?? false)) await request(tx, 'TRUE');
  },
};

/** An interferer's path can cross terrain anywhere. A failed audience may have met a file that is now whole again. */
const onSharedInputs: Reaction<SharedInputsChange> = {
  entity: SharedInputsChange,
  react: (tx, { terrainBounds }) => request(tx, terrainBounds?.length === 0 ? `study_status = 'FAILED'` : 'TRUE'),
};

export const AUDIENCE_REACTIONS = [onStation, onLicense, onServiceArea, onPopulation, onSharedInputs];
