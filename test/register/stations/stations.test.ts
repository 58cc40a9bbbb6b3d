import { CREATE_STATION, newLicense, newStation, read, stationInput, update, updateOf } from '../../support/records';
import { useRegistry } from '../../support/registry';

const registry = useRegistry({ workers: false });
const station = (id: string, selection: string) => read(registry.officer, 'station', id, selection);
const create = async (given = {}, license = {}) =>
  newStation(registry.officer, await newLicense(registry.officer, license), given);

test.each([
  [{ erpDbk: -3.5 }, -3.5],
  [{ erpKw: 100 }, 20],
  [{ transmitter: { powerW: 100, antennaGainDbd: 12, lossesDb: 1.5 } }, 0.5],
])('%j is %d dBk', async (power, erpDbk) => {
  expect((await station(await create({ power }), 'erpDbk')).erpDbk).toBeCloseTo(erpDbk, 9);
});

test("a station is on its licence's channel, and follows it", async () => {
  const licenseId = await newLicense(registry.officer, { channel: 14 });
  const id = await newStation(registry.officer, licenseId);
  expect((await station(id, 'frequencyMhz')).frequencyMhz).toBeCloseTo(473.142857, 5);
  await update(registry.officer, 'License', licenseId, { channel: 20 });
  expect(await station(id, 'channel technology')).toEqual({ channel: 20, technology: 'DIGITAL' });
  const analog = await create({}, { kind: 'ANALOG_BROADCASTING', channel: 7 });
  expect(await station(analog, 'frequencyMhz technology')).toEqual({ frequencyMhz: 177, technology: 'ANALOG' });
});

test('a change keeps every field that it leaves out', async () => {
  const transmitter = { powerW: 500, antennaGainDbd: 9, lossesDb: 1 };
  const pattern = [
    { azimuthDeg: 0, attenuationDb: 0 },
    { azimuthDeg: 180, attenuationDb: 20 },
  ];
  const kept = { polarization: 'ELLIPTICAL', tiltDeg: 1.5, pattern, patternRotationDeg: 45, declaredElevationM: 416 };
  const id = await create({ ...kept, power: { transmitter } });
  await update(registry.officer, 'Station', id, { antennaHeightM: 40 });
  const selection = `antennaHeightM polarization tiltDeg patternRotationDeg declaredElevationM
    pattern { azimuthDeg attenuationDb } transmitter { powerW antennaGainDbd lossesDb }`;
  expect(await station(id, selection)).toEqual({ ...kept, transmitter, antennaHeightM: 40 });
});

test('a stale revision gives CONFLICT, and a required field cannot be cleared', async () => {
  const id = await create({ name: 'First' });
  await update(registry.officer, 'Station', id, { name: 'Second' });
  const refusalOf = (revision: number, changes: object) =>
    registry.officer.refusal(updateOf('Station'), { id, revision, changes });
  expect(await refusalOf(1, { name: 'Third' })).toMatchObject({ code: 'CONFLICT' });
  expect((await refusalOf(2, { name: null, location: null, power: null })).paths).toEqual([
    'changes.name',
    'changes.location',
    'changes.power',
  ]);
  expect(await station(id, 'name revision')).toEqual({ name: 'Second', revision: 2 });
});

test('going on air and ceasing are dated today unless told otherwise', async () => {
  const id = await create();
  const datesAfter = async (changes: object) => {
    await update(registry.officer, 'Station', id, changes);
    return Object.values(await station(id, 'operationsStartedOn ceasedOn'));
  };
  expect(await datesAfter({ status: 'OPERATING' })).toEqual(['2026-06-15', null]);
  expect(await datesAfter({ operationsStartedOn: '2025-12-01' })).toEqual(['2025-12-01', null]);
  expect(await datesAfter({ status: 'CEASED' })).toEqual(['2025-12-01', '2026-06-15']);
  expect(await datesAfter({ status: 'AUTHORIZED' })).toEqual([null, null]);
});

test('a licence has one main station at a time, and any number of others', async () => {
  const licenseId = await newLicense(registry.officer);
  const first = await newStation(registry.officer, licenseId);
  for (const role of ['REPEATER', 'REPEATER', 'GAP_FILLER']) await newStation(registry.officer, licenseId, { role });
  const second = await registry.officer.refusal(CREATE_STATION, { input: stationInput(licenseId) });
  expect(second).toMatchObject({ code: 'RULE_VIOLATION', paths: ['input.role'] });
  await update(registry.officer, 'Station', first, { status: 'CEASED' });
  await newStation(registry.officer, licenseId);
  await expect(update(registry.officer, 'Station', first, { status: 'OPERATING' })).rejects.toThrow('RULE_VIOLATION');
});

test('a value-added licence has no stations', async () => {
  await expect(create({}, { kind: 'VALUE_ADDED', channel: null })).rejects.toThrow('RULE_VIOLATION');
});

test.each([
  [
    { location: { latitude: -68.169, longitude: -16.489 } },
    'location',
    /swapped: in Bolivia it would be -16.489, -68.169/,
  ],
  [{ location: { latitude: 16.489, longitude: 68.169 } }, 'location', /minus sign/],
  [{ location: { latitude: -12.05, longitude: -77.04 } }, 'location', /outside Bolivia$/],
  [{ location: { latitude: -116, longitude: -68 } }, 'location.latitude', /-90 to 90/],
  [{ antennaHeightM: 0 }, 'antennaHeightM', /1 to 1000 m/],
  [{ antennaHeightM: 3650 }, 'antennaHeightM', /1 to 1000 m/],
  [{ antennaHeightM: 'NaN' }, 'antennaHeightM', /non numeric/],
  [{ power: { erpDbk: 500 } }, 'power.erpDbk', /-60 to 40 dBk/],
  [{ power: { erpKw: 0 } }, 'power.erpKw', /kW/],
  [{ power: {} }, 'power', /exactly one/],
  [{ power: { erpDbk: 1, erpKw: 1 } }, 'power', /exactly one/],
  [
    { power: { transmitter: { powerW: 100, antennaGainDbd: 3, lossesDb: -1 } } },
    'power.transmitter.lossesDb',
    /0 to 30/,
  ],
  [{ power: { transmitter: { powerW: 500_000, antennaGainDbd: 30, lossesDb: 0 } } }, 'power.transmitter', /57 dBk/],
  [{ pattern: [{ azimuthDeg: 10, attenuationDb: -3 }] }, 'pattern.0.attenuationDb', /0 to 100/],
  [{ verticalPattern: [{ elevationDeg: 91, attenuationDb: 3 }] }, 'verticalPattern.0.elevationDeg', /90 to 90/],
  [
    {
      pattern: [
        { azimuthDeg: 0, attenuationDb: 0 },
        { azimuthDeg: 360, attenuationDb: 3 },
      ],
    },
    'pattern.1.azimuthDeg',
    /already/,
  ],
  [{ status: 'OPERATING', operationsStartedOn: '2027-01-01' }, 'operationsStartedOn', /after today/],
  [{ ceasedOn: '2026-01-01' }, 'ceasedOn', /AUTHORIZED/],
])('%j is refused, and leaves no trace', async (given, path, cause) => {
  const input = stationInput(await newLicense(registry.officer), given);
  const counts = () =>
    registry.sql(
      ['stations', 'history', 'events', 'outbox'].map((table) => `SELECT count(*) FROM ${table}`).join(' UNION ALL '),
    );
  const before = await counts();
  const refusal = await registry.officer.refusal(CREATE_STATION, { input });
  expect(refusal).toMatchObject({
    code: 'BAD_USER_INPUT',
    paths: [`input.${path}`],
    message: expect.stringMatching(cause),
  });
  expect(await counts()).toEqual(before);
});

test('a number too large for a float is refused', async () => {
  const id = await create();
  const refusal = await registry.officer.refusal(
    `mutation { updateStation(id: ${id}, expectedRevision: 1, changes: { antennaHeightM: 1e999 }) { id } }`,
  );
  expect(refusal).toMatchObject({ code: 'BAD_USER_INPUT', paths: ['changes.antennaHeightM'] });
});

test('stations are filtered, and found by name or licence number', async () => {
  const licenseId = await newLicense(registry.officer, { number: 'ATT-TV-0420', channel: 48 });
  const main = await newStation(registry.officer, licenseId, { name: 'Cerro Concepción' });
  const filler = await newStation(registry.officer, licenseId, { role: 'GAP_FILLER', status: 'OPERATING' });
  const ids = async (filter: string) =>
    (await registry.officer.get(`{ stations(filter: { ${filter} }) { nodes { id } } }`)).nodes.map(({ id }) => id);
  expect(await ids('search: "concepcion"')).toEqual([main]);
  expect(await ids('search: "tv-0420"')).toEqual([main, filler]);
  expect(await ids('channel: 48, status: OPERATING, studyStatus: PENDING')).toEqual([filler]);
  expect(await ids(`licenseId: ${licenseId}, role: MAIN, channel: null`)).toEqual([main]);
  expect(await ids('licenseId: "nonsense"')).toEqual([]);
});
