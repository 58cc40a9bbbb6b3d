import { SYSTEM } from '../../src/platform/actor';
import type { Runtime } from '../../src/platform/runtime';
import { createLicensee } from '../../src/register/licensees/licensee.service';
import { grantLicense } from '../../src/register/licenses/license.service';
import { createServiceArea } from '../../src/register/service-areas/service-area.service';
import { createStation } from '../../src/register/stations/station.service';
import { planNation } from './plan';

const LICENSEES = 150;

/** Records the plan through the registry's own services. Every study is left pending. */
export async function seedNation(runtime: Runtime, stationCount: number) {
  const licenseeIds: number[] = [];
  await runtime.write(SYSTEM, async (tx) => {
    for (let n = 1; n <= LICENSEES; n++) {
      const input: any = { name: `Red ${n} (ficticia)`, nit: String(9_990_000 + n), sector: 'COMMERCIAL' };
      licenseeIds.push((await createLicensee(tx, input)).id);
    }
  });
  let granted = 0;
  for (const { area, licenses } of planNation(stationCount)) {
    await runtime.write(SYSTEM, async (tx) => {
      const serviceAreaId = (await createServiceArea(tx, area as any)).id;
      for (const { channel, stations } of licenses) {
        const terms: any = { number: `F-${++granted}`, kind: 'DIGITAL_BROADCASTING', grantedOn: '2025-03-10', channel };
        const license = await grantLicense(tx, {
          ...terms,
          serviceAreaId,
          licenseeId: licenseeIds[granted % LICENSEES],
        });
        for (const station of stations) await createStation(tx, { ...station, licenseId: license.id } as any);
      }
    });
  }
  await runtime.manager.query('VACUUM ANALYZE');
}
