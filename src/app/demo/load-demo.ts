import { setTimeout as sleep } from 'node:timers/promises';
import { STATION_STUDIES } from '../../analysis/studies/study-queue';
import { LICENSE_STUDIES } from '../../oversight/compliance/license-study.entity';
import { Role, SYSTEM } from '../../platform/actor';
import { readState, writeState } from '../../platform/database/registry-state';
import type { Runtime, Transaction } from '../../platform/runtime';
import { createLicensee } from '../../register/licensees/licensee.service';
import { type License, LicenseKind } from '../../register/licenses/license.entity';
import { grantLicense } from '../../register/licenses/license.service';
import { setMultiplex } from '../../register/multiplex/multiplex.service';
import { createServiceArea } from '../../register/service-areas/service-area.service';
import { StationStatus } from '../../register/stations/station-facts';
import { createStation } from '../../register/stations/station.service';
import { addMonths } from '../../regulation/calendar';
import { ServiceFormat, SignalInterface } from '../../regulation/multiplex';
import { LayerName } from '../../regulation/transmission';
import { issueCredential } from '../credentials/credential.service';
import { AREAS, LICENSEES, LICENSES, PROVIDER } from './demo-data';
import { createDemoFilings } from './demo-filings';

const WAIT_STEP_MS = 100;
const MAX_WAIT_STEPS = 300;

async function createAll<Input>(
  inputs: Record<string, Input>,
  create: (input: Input) => Promise<{ id: number }>,
): Promise<Record<string, number>> {
  const ids: Record<string, number> = {};
  for (const [key, input] of Object.entries(inputs)) ids[key] = (await create(input)).id;
  return ids;
}

/** Returns the id of the licensee whose portal the demo shows. */
async function createRecords(tx: Transaction): Promise<number> {
  const licenseeIds = await createAll(LICENSEES, (input) =>
    createLicensee(tx, { ...input, contacts: [{ name: 'Área técnica', email: `tecnica@${input.nit}.example` }] }),
  );
  const areaIds = await createAll(AREAS, (input) => createServiceArea(tx, input));
  const licenses = new Map<string, License>();
  for (const { licensee, area, monthsOld, monthsOnAir, stations, ...rest } of LICENSES) {
    const grantedOn = addMonths(tx.today, -monthsOld);
    const license = await grantLicense(tx, {
      ...rest,
      licenseeId: licenseeIds[licensee],
      serviceAreaId: areaIds[area],
      grantedOn,
    });
    licenses.set(license.number, license);
    const onAir = monthsOnAir !== null && {
      status: StationStatus.OPERATING,
      operationsStartedOn: addMonths(tx.today, -monthsOnAir),
    };
    for (const station of stations) await createStation(tx, { ...station, ...onAir, licenseId: license.id });
  }
  const host = licenses.get(PROVIDER.hostNumber)!;
  const provider = await grantLicense(tx, {
    number: PROVIDER.number,
    kind: LicenseKind.VALUE_ADDED,
    licenseeId: licenseeIds[PROVIDER.licensee],
    serviceAreaId: host.serviceAreaId,
    hostLicenseId: host.id,
    grantedOn: tx.today,
  });
  const delivery = { interface: SignalInterface.ASI, isMpeg2TransportStream: true, packetBytes: 188 };
  const services = [
    { name: 'Piraí HD', format: ServiceFormat.HD, bitRateMbps: 8, layer: LayerName.B },
    {
      name: 'Voces de Chiquitos',
      format: ServiceFormat.SD,
      bitRateMbps: 3.5,
      layer: LayerName.B,
      providerLicenseId: provider.id,
      delivery,
    },
  ];
  await setMultiplex(tx, 0, { licenseId: host.id, planningModel: 4, services });
  await createDemoFilings(tx, licenses);
  return licenseeIds.illimani;
}

/** Creates the records on the first run, and new tokens on every run. */
export function loadDemo(runtime: Runtime): Promise<Record<'officerToken' | 'operatorToken' | 'operatorName', string>> {
  return runtime.write(SYSTEM, async (tx) => {
    const licenseeId = (await readState<number>(tx.manager, 'demoLicenseeId')) ?? (await createRecords(tx));
    await writeState(tx.manager, 'demoLicenseeId', licenseeId);
    const officer = await issueCredential(tx, runtime.config, { name: 'demo officer', role: Role.OFFICER });
    const operator = await issueCredential(tx, runtime.config, {
      name: 'demo portal',
      role: Role.OPERATOR,
      licenseeId,
    });
    return { officerToken: officer.token, operatorToken: operator.token, operatorName: LICENSEES.illimani.name };
  });
}

/** So that the first query already has its answer. */
export async function waitForStudies({ manager }: Runtime): Promise<void> {
  for (const queue of [STATION_STUDIES, LICENSE_STUDIES]) {
    for (let step = 0; step < MAX_WAIT_STEPS && (await queue.findPending(manager)).length > 0; step++)
      await sleep(WAIT_STEP_MS);
  }
}
