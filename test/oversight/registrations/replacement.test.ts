import { download } from '../../exchange/reports/support';
import { newOperator, stepOf, SUBMIT, submit } from '../../support/filings';
import { eastOf, newLicense, newStation, read, SANTA_CRUZ, stationInput, update } from '../../support/records';
import { useRegistry } from '../../support/registry';
import { obligationOf } from '../deadlines/support';

const registry = useRegistry({ workers: false });
beforeEach(() => registry.clock.set('2026-06-15T14:00:00Z'));

const small = (erpDbk: number) => ({ power: { erpDbk }, antennaHeightM: 30 });
const approvalOf = (id: string) => stepOf('approve', id, 'justification: "RAR 3"');
let channel = 18;

async function newNetwork(start: object = { operationsStartedOn: '2026-01-12' }) {
  const { licenseId, portal } = await newOperator(registry, { channel: (channel += 3) });
  const main = { ...small(-5), name: 'Antigua', status: 'OPERATING', ...start };
  const stationId = await newStation(registry.officer, licenseId, main);
  const station = stationInput(licenseId, { ...small(-15), name: 'Nueva', location: eastOf(SANTA_CRUZ, 1) });
  return { licenseId, portal, stationId, station };
}

async function mainsOf(licenseId: string) {
  const selection = 'stations { role name status operationsStartedOn ceasedOn }';
  const { stations } = await read(registry.officer, 'license', licenseId, selection);
  return stations
    .filter(({ role }) => role === 'MAIN')
    .map((station) =>
      Object.keys(station)
        .filter((field) => field !== 'role')
        .map((field) => station[field]),
    );
}

test('the new main station takes over on approval, and is studied without the old one', async () => {
  const { licenseId, portal, stationId, station } = await newNetwork();
  await newStation(registry.officer, licenseId, { ...small(-10), role: 'REPEATER', name: 'Norte' });
  const id = await submit(portal, { replacement: { stationId, station } });
  expect((await registry.officer.refusal(stepOf('approve', id))).message).toContain(
    `"Norte": The repeater's power, -10 dBk, is above the main station's -15 dBk.`,
  );
  expect(await mainsOf(licenseId)).toEqual([['Antigua', 'OPERATING', '2026-01-12', null]]);

  registry.clock.set('2026-06-20T14:00:00Z');
  await registry.officer.get(approvalOf(id));
  expect(await mainsOf(licenseId)).toEqual([
    ['Antigua', 'CEASED', '2026-01-12', '2026-06-20'],
    ['Nueva', 'OPERATING', '2026-06-20', null],
  ]);
  expect(await obligationOf(registry.officer, licenseId, 'EPG', 'dueOn')).toEqual({ dueOn: '2026-01-12' });

  const coverage = '{ stationCount coveredAreaKm2 }';
  const { study, ...filing } = await read(
    registry.officer,
    'registration',
    id,
    `kind station { name } replacedStation { name } study { coverageBefore ${coverage} coverageAfter ${coverage} }`,
  );
  expect(Object.values(filing)).toEqual(['STATION_REPLACEMENT', { name: 'Nueva' }, { name: 'Antigua' }]);
  expect([study.coverageBefore.stationCount, study.coverageAfter.stationCount]).toEqual([2, 2]);
  expect(study.coverageAfter.coveredAreaKm2).toBeLessThan(study.coverageBefore.coveredAreaKm2);
  expect((await download(registry.officer, 'registration', id)).text).toContain('Reemplaza a Antigua');
});

test("the day of the takeover does not pass for the licence's unknown start", async () => {
  const { licenseId, portal, stationId, station } = await newNetwork({});
  const id = await submit(portal, { replacement: { stationId, station, ceasedOn: '2026-06-01' } });
  await registry.officer.get(approvalOf(id));
  expect(await mainsOf(licenseId)).toEqual([
    ['Antigua', 'CEASED', null, '2026-06-01'],
    ['Nueva', 'OPERATING', null, null],
  ]);
  expect(await obligationOf(registry.officer, licenseId, 'EPG', 'dueOn')).toEqual({ dueOn: null });
});

test('it is not approved once the old station has changed', async () => {
  const { licenseId, portal, stationId, station } = await newNetwork();
  const id = await submit(portal, { replacement: { stationId, station } });
  await update(registry.officer, 'Station', stationId, { antennaHeightM: 40 });
  expect((await registry.officer.refusal(approvalOf(id))).code).toBe('CONFLICT');
  expect(await mainsOf(licenseId)).toHaveLength(1);
});

test('each mistake is named by its field', async () => {
  const { licenseId, portal, stationId, station } = await newNetwork();
  const repeaterId = await newStation(registry.officer, licenseId, { role: 'REPEATER' });
  const pathsFor = async (given: object, client = registry.officer) =>
    (await client.refusal(SUBMIT, { input: { replacement: { stationId, station, ...given } } })).paths
      .map((path) => path.replace('input.replacement.', ''))
      .join();
  expect([
    await pathsFor({ stationId: repeaterId }),
    await pathsFor({ stationId: (await newNetwork()).stationId }, portal),
    await pathsFor({ ceasedOn: '2026-06-16' }),
    await pathsFor({ ceasedOn: '2026-01-11' }),
    await pathsFor({ station: { ...station, role: 'REPEATER' } }),
    await pathsFor({ station: { ...station, licenseId: await newLicense(registry.officer) } }),
  ]).toEqual(['stationId', 'stationId', 'ceasedOn', 'ceasedOn', 'station.role', 'station.licenseId']);
});
