// Which licences' studies a change puts out of date.
import { nearBounds, SharedInputsChange } from '../../analysis/studies/shared-inputs';
import { STATION_STUDIES } from '../../analysis/studies/study-queue';
import { boxOf } from '../../platform/database/database';
import { isSameValue } from '../../platform/records/save';
import type { Reaction, Transaction } from '../../platform/runtime';
import { boundsOf } from '../../radio/geo/polygon';
import { License, LIVE_STATUSES } from '../../register/licenses/license.entity';
import { Multiplex } from '../../register/multiplex/multiplex.entity';
import { ServiceArea } from '../../register/service-areas/service-area.entity';
import { Station } from '../../register/stations/station.entity';
import { ObligationKind } from '../../regulation/obligations';
import { Obligation } from '../obligations/obligation.entity';
import { areasNear } from './assess-grant';
import { LICENSE_STUDIES } from './license-study.entity';

async function restudy(tx: Transaction, condition: string, values: unknown[] = []): Promise<void> {
  await LICENSE_STUDIES.request(tx, condition, values);
}

/** Those that this transaction has asked for already need no second request, which keeps a large import linear. */
function restudyOthers(tx: Transaction, licenseCondition: string, values: unknown[]): Promise<void> {
  const isRequested = `study_status = 'PENDING' AND xmin = pg_current_xact_id()::xid`;
  return restudy(tx, `id IN (SELECT id FROM licenses WHERE ${licenseCondition}) AND NOT (${isRequested})`, values);
}

/** The licences whose rules read this one: those on its channel nearby, its host and its providers. */
async function restudyRelated(tx: Transaction, license: License): Promise<void> {
  const { id, channel, serviceAreaId, hostLicenseId, status } = license;
  if (channel === null) return restudyOthers(tx, 'id = $1', [hostLicenseId]);
  await restudyOthers(tx, 'host_license_id = $1', [id]);
  if (!LIVE_STATUSES.includes(status)) return;
  const onChannel = `channel = $1 AND service_area_id IN (${areasNear('$2')}) AND status = ANY($3)`;
  await restudyOthers(tx, onChannel, [channel, serviceAreaId, LIVE_STATUSES]);
}

const onLicense: Reaction<License> = {
  entity: License,
  async react(tx, after, before) {
    if (!before) await tx.manager.query('INSERT INTO license_studies (id) VALUES ($1)', [after.id]);
    await restudy(tx, 'id = $1', [after.id]);
    for (const license of before ? [before, after] : [after]) await restudyRelated(tx, license);
  },
};

const onStation: Reaction<Station> = {
  entity: Station,
  react: (tx, { licenseId }) => restudy(tx, 'id = $1', [licenseId]),
};

const onObligation: Reaction<Obligation> = {
  entity: Obligation,
  async react(tx, { licenseId, kind, lastDayOn }, before) {
    await restudy(tx, 'id = $1', [licenseId]);
    if (kind !== ObligationKind.GINGA || lastDayOn === before?.lastDayOn) return;
    const lacksGinga = `license_id = $1 AND role = 'MAIN' AND coding ->> 'data' <> 'GINGA'`;
    await STATION_STUDIES.request(tx, lacksGinga, [licenseId]);
  },
};

const onServiceArea: Reaction<ServiceArea> = {
  entity: ServiceArea,
  async react(tx, { id, boundary }, before) {
    if (!before) return;
    await restudy(tx, 'id IN (SELECT id FROM licenses WHERE service_area_id = $1)', [id]);
    if (isSameValue(before.boundary, boundary)) return;
    const related = `host_license_id IN (SELECT id FROM licenses WHERE service_area_id = $1)
      OR channel IN (SELECT channel FROM licenses WHERE service_area_id = $1)
        AND service_area_id IN (SELECT id FROM service_areas WHERE bounding_box && ANY(ARRAY[$2, $3]::box[]))`;
    await restudyOthers(tx, related, [id, ...[before.boundary, boundary].map((each) => boxOf(boundsOf(each)))]);
  },
};

const onMultiplex: Reaction<Multiplex> = {
  entity: Multiplex,
  react: (tx, { licenseId }) =>
    restudy(tx, 'id IN (SELECT id FROM licenses WHERE id = $1 OR host_license_id = $1)', [licenseId]),
};

const onSharedInputs: Reaction<SharedInputsChange> = {
  entity: SharedInputsChange,
  async react(tx, { terrainBounds }) {
    await restudy(tx, terrainBounds ? `study_status = 'FAILED'` : 'TRUE');
    for (const bounds of terrainBounds ?? []) {
      const [condition, values] = nearBounds(bounds);
      await restudy(tx, `id IN (SELECT license_id FROM stations WHERE ${condition})`, values);
    }
  },
};

export const COMPLIANCE_REACTIONS = [onLicense, onStation, onObligation, onServiceArea, onMultiplex, onSharedInputs];
