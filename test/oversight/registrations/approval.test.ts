// An approval computes while other writes go on. Each interruption here is a write, which would hang if it did not.
import { SYSTEM } from '../../../src/platform/actor';
import { updateStation } from '../../../src/register/stations/station.service';
import { newOperator, stepOf, submit } from '../../support/filings';
import { interrupt } from '../../support/interrupt';
import {
  eastOf,
  EL_ALTO,
  newArea,
  newLicense,
  newStation,
  read,
  SANTA_CRUZ,
  square,
  stationInput,
  update,
} from '../../support/records';
import { useRegistry } from '../../support/registry';
import { reportOf } from '../deadlines/support';

const registry = useRegistry({ workers: false });

test('a report of coverage is confirmed on the stations as they are after an edit that overtook its computation', async () => {
  const { officer } = registry;
  const serviceAreaId = await newArea(officer, { center: SANTA_CRUZ, coverageType: 'A' });
  const { licenseId, portal } = await newOperator(registry, { serviceAreaId });
  const stationId = await newStation(officer, licenseId, { status: 'OPERATING' });
  const id = await submit(portal, await reportOf(portal, licenseId, 'COVERAGE', '2026-06-15'));

  // From Table 3's type A, which covers all of the 22 km, to the 9 km that Art. 12 gives type C.
  const weaker = { antennaHeightM: 37.5, power: { erpDbk: -1.4 } };
  interrupt(registry, 'measureCoverage', () => update(officer, 'Station', stationId, weaker));
  expect((await officer.refusal(stepOf('approve', id))).problems).toMatchObject([{ article: 10 }]);
  await officer.get(stepOf('approve', id, 'justification: "Accepted"'));
  const { confirmedCoverage } = await read(officer, 'registration', id, 'confirmedCoverage { coveredPercent }');
  expect(confirmedCoverage.coveredPercent).toBeCloseTo(100 * (9 / 22) ** 2, 0);
});

test('a filed station is approved on a study that has seen a neighbour recorded while it was computed', async () => {
  const { officer } = registry;
  const { licenseId, portal } = await newOperator(registry, { channel: 40 });
  const id = await submit(portal, { station: stationInput(licenseId, { role: 'GAP_FILLER' }) });
  const neighbor = await newLicense(officer, {
    channel: 40,
    serviceAreaId: await newArea(officer, { boundary: square(EL_ALTO, 1) }),
  });
  interrupt(registry, 'measureCoverage', () => newStation(officer, neighbor, { location: eastOf(SANTA_CRUZ, 60) }));
  expect((await officer.refusal(stepOf('approve', id))).problems).toMatchObject([{ article: 16 }, { article: 16 }]);
});

test('a filed station is still approved when edits overtake every study that is computed outside the lock', async () => {
  const { officer, runtime } = registry;
  const { licenseId, portal } = await newOperator(registry, { channel: 50 });
  const id = await submit(portal, { station: stationInput(licenseId, { role: 'GAP_FILLER' }) });
  const neighborId = await newStation(officer, await newLicense(officer, { channel: 51 }));
  const write = runtime.write.bind(runtime);
  let editCount = 0;
  const overtaking = jest.spyOn(runtime, 'write').mockImplementation(async (actor, work) => {
    await write(SYSTEM, (tx) => updateStation(tx, neighborId, ++editCount, { name: `Edit ${editCount}` }));
    return write(actor, work);
  });
  const approved = await officer
    .get(stepOf('approve', id, 'justification: "Accepted"'))
    .finally(() => overtaking.mockRestore());
  expect(approved.status).toBe('APPROVED');
});
