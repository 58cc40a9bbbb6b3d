// Which licences' studies a change puts out of date.
import { SharedInputsChange, nearBounds } from '../../analysis/studies/shared-inputs';
import type { Reaction, Transaction } from '../../platform/runtime';
import { License } from '../../register/licenses/license.entity';
import { Multiplex } from '../../register/multiplex/multiplex.entity';
import { ServiceArea } from '../../register/service-areas/service-area.entity';
import { Station } from '../../register/stations/station.entity';
import { Obligation } from '../obligations/obligation.entity';
import { LICENSE_STUDIES } from './license-study.entity';

async function restudy(tx: Transaction, condition: string, values: unknown[] = []): Promise<void> {
  await LICENSE_STUDIES.request(tx, condition, values);
}

const onLicense: Reaction<License> = {
  entity: License,
  async react(tx, { id }, before) {
    if (!before) await tx.manager.query('INSERT INTO license_studies (id) VALUES ($1)', [id]);
    await restudy(tx, 'id = $1', [id]);
  },
};

const onStation: Reaction<Station> = {
  entity: Station,
  react: (tx, { licenseId }) => restudy(tx, 'id = $1', [licenseId]),
};

const onObligation: Reaction<Obligation> = {
  entity: Obligation,
  react: (tx, { licenseId }) => restudy(tx, 'id = $1', [licenseId]),
};

const onServiceArea: Reaction<ServiceArea> = {
  entity: ServiceArea,
  react: (tx, { id }) => restudy(tx, 'id IN (SELECT id FROM licenses WHERE service_area_id = $1)', [id]),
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
