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
import { ANALOG, HIGHEST, HIGHEST_OF, newNeighbor, withMountains } from './support';

const registry = useRegistry(withMountains);

/** What the stored study holds against a station's power: broken rules, and the neighbours that it harms. */
async function breaches(id: string) {
  await registry.idle();
  const selection = 'findings { rule severity } interference { direction isProtected neighbor { id } }';
  const { findings, interference } = await read(registry.officer, 'station', id, selection);
  return [
    ...findings.filter(({ severity }) => severity === 'VIOLATION').map(({ rule }) => rule),
    ...interference
      .filter((check) => check.direction === 'CAUSED' && !check.isProtected)
      .map(({ neighbor }) => neighbor.id),
  ];
}

async function expectEdge(input: any, erpDbk: number, breach: string) {
  const id = await newStation(registry.officer, input.licenseId, { ...input, power: { erpDbk } });
  expect(await breaches(id)).toEqual([]);
  await update(registry.officer, 'Station', id, { power: { erpDbk: erpDbk + 0.2 } });
  expect(await breaches(id)).toEqual([breach]);
  expect((await registry.officer.get(HIGHEST_OF, { id })).erpDbk).toBe(erpDbk);
}

async function proposal(channel: number, location: typeof SANTA_CRUZ, area: object, given = {}) {
  const serviceAreaId = await newArea(registry.officer, area);
  return stationInput(await newLicense(registry.officer, { channel, serviceAreaId }), { location, ...given });
}

describe.each([
  ['LEVEL_GROUND', SANTA_CRUZ],
  ['FULL', EL_ALTO],
])('with terrain %s, a station passes at the ERP offered and fails at 0.2 dB more', (terrain, site) => {
  const wide = { boundary: square(site, 2) };

  test('when Art. 8 limits it', async () => {
    const pattern = [0, 90, 200].map((azimuthDeg, index) => ({ azimuthDeg, attenuationDb: 4 * index }));
    const input = await proposal(15, site, { coverageType: 'B', center: eastOf(site, 2) }, { pattern });
    const answer = await registry.officer.get(HIGHEST, { input });
    expect(answer).toMatchObject({ terrain, limitedBy: { kind: 'BOUNDARY_FIELD', article: 8, station: null } });
    await expectEdge(input, answer.erpDbk, 'BOUNDARY_FIELD');
  });

  test.each([
    ['a co-channel neighbour', 20, { channel: 20 }, 45],
    ['an adjacent neighbour', 24, { channel: 25 }, 6],
    ['an analog neighbour', 28, { channel: 28, ...ANALOG }, 40],
  ])('when %s limits it, whatever power the form holds', async (_, channel, license, distanceKm) => {
    const id = await newNeighbor(registry.officer, license, {
      location: eastOf(site, distanceKm),
      power: { erpDbk: 0 },
    });
    await registry.idle();
    const input = await proposal(channel, site, wide, { power: { erpDbk: -60 } });
    const answer = await registry.officer.get(HIGHEST, { input });
    expect(answer).toMatchObject({ terrain, limitedBy: { kind: 'NEIGHBOR', article: 16, station: { id } } });
    await expectEdge(input, answer.erpDbk, id);
  });
});

const WIDE = { boundary: square(SANTA_CRUZ, 2) };

test("at the centre of a type A circle, it is Art. 12's 9.8 dBk and Art. 8's 3 dB of tolerance", async () => {
  const input = await proposal(35, SANTA_CRUZ, { coverageType: 'A', center: SANTA_CRUZ });
  const { erpDbk, erpKw } = await registry.officer.get(HIGHEST, { input });
  expect(erpDbk).toBeCloseTo(12.8, 1);
  expect(erpKw).toBeCloseTo(10 ** (erpDbk / 10), 1);
});

test("a repeater is held to its main station's ERP, or to its transmitter when both declare one", async () => {
  const input = await proposal(40, SANTA_CRUZ, WIDE, { role: 'REPEATER' });
  const transmitter = { powerW: 1000, antennaGainDbd: 6, lossesDb: 1 };
  const id = await newStation(registry.officer, input.licenseId, { power: { transmitter } });
  const answer = await registry.officer.get(HIGHEST, { input });
  expect(answer).toMatchObject({
    erpDbk: 5,
    transmitterPowerW: null,
    limitedBy: { kind: 'REPEATER_POWER', station: { id } },
  });
  await expectEdge(input, 5, 'REPEATER_POWER');

  const power = { transmitter: { powerW: 1, antennaGainDbd: 10, lossesDb: 2 } };
  expect(await registry.officer.get(HIGHEST, { input: { ...input, power } })).toMatchObject({
    erpDbk: 8,
    transmitterPowerW: 1000,
  });
});

test('the switch-off lifts the limit that an analog neighbour sets', async () => {
  await newNeighbor(registry.officer, { channel: 44, ...ANALOG }, { location: eastOf(SANTA_CRUZ, 50) });
  const input = await proposal(44, SANTA_CRUZ, { coverageType: 'A', center: SANTA_CRUZ });
  const kinds = async (scenario: string) =>
    (await registry.officer.get(HIGHEST, { input, scenario })).limits.map(({ kind }) => kind);
  expect(await kinds('PRESENT')).toEqual(['NEIGHBOR', 'BOUNDARY_FIELD']);
  expect(await kinds('AFTER_SWITCH_OFF')).toEqual(['BOUNDARY_FIELD']);
});

test("no ERP is offered to a tall mast in a co-channel analog station's fringe", async () => {
  const id = await newNeighbor(registry.officer, { channel: 48, ...ANALOG }, { location: eastOf(SANTA_CRUZ, 18) });
  const input = await proposal(48, SANTA_CRUZ, WIDE, { antennaHeightM: 1000 });
  expect(await registry.officer.get(HIGHEST, { input })).toMatchObject({
    erpDbk: null,
    erpKw: null,
    limitedBy: { station: { id } },
  });
});

test('an analog station with no neighbour is offered the most that can be recorded', async () => {
  const input = stationInput(await newLicense(registry.officer, { channel: 9, ...ANALOG }));
  const { erpDbk, limitedBy } = await registry.officer.get(HIGHEST, { input });
  expect(limitedBy.kind).toBe('RECORDABLE_RANGE');
  await expect(newStation(registry.officer, input.licenseId, { power: { erpDbk: erpDbk + 0.2 } })).rejects.toThrow(
    'BAD_USER_INPUT',
  );
  expect(await breaches(await newStation(registry.officer, input.licenseId, { power: { erpDbk } }))).toEqual([]);
});

test('a supposed change counts: a lower mast may radiate more', async () => {
  const input = await proposal(51, SANTA_CRUZ, { coverageType: 'A', center: SANTA_CRUZ });
  const id = await newStation(registry.officer, input.licenseId);
  const lower = await registry.officer.get(HIGHEST_OF, { id, changes: { antennaHeightM: 20 } });
  expect(lower.erpDbk).toBeGreaterThan((await registry.officer.get(HIGHEST_OF, { id })).erpDbk + 5);
});

describe('the envelope', () => {
  const OFFER = '{ erpDbk patternRotationDeg coveredPercent pattern { azimuthDeg attenuationDb } limitedBy { kind } }';
  const ENVELOPE = `query ($input: StationInput!, $depthDb: Float) { highestErp(input: $input) { erpDbk envelope {
    radials { erpDbk } sectors { fromDeg toDeg limit { kind erpDbk location { longitude } station { id } } }
    buildablePattern(maxDepthDb: $depthDb) ${OFFER} bestRotation ${OFFER} } } }`;
  const ask = (input: object, depthDb?: number) => registry.officer.get(ENVELOPE, { input, depthDb });
  const BEAM = [0, 90, 180, 270].map((azimuthDeg, index) => ({ azimuthDeg, attenuationDb: [0, 8, 18, 8][index] }));
  const coveredOf = async (licenseId: string) =>
    (
      await read(
        registry.officer,
        'license',
        licenseId,
        'coverage(stations: OPERATING_AND_AUTHORIZED) { coveredPercent }',
      )
    ).coverage.coveredPercent;

  test.each([
    ['level ground', { latitude: -13.5, longitude: -65.5 }, 44],
    ['mountains', EL_ALTO, 47],
  ])('on %s, names its limits, and its offers are recorded without a breach', async (_, site, channel) => {
    const neighbor = { location: eastOf(site, 32), antennaHeightM: 30, power: { erpDbk: -10 } };
    const neighborId = await newNeighbor(registry.officer, { channel }, neighbor);
    const input = await proposal(channel, site, { coverageType: 'A', center: eastOf(site, -12) }, { pattern: BEAM });
    const { envelope } = await ask(input);
    const east = envelope.sectors.find(({ limit }) => limit.kind === 'NEIGHBOR');
    expect(east.limit.station.id).toBe(neighborId);
    expect(east.limit.location.longitude).toBeGreaterThan(site.longitude);
    expect(Math.abs((east.fromDeg + east.toDeg) / 2 - 90)).toBeLessThan(20);
    expect(envelope.sectors[0].limit.kind).toBe('BOUNDARY_FIELD');
    expect(envelope.sectors.reduce((sum, { fromDeg, toDeg }) => sum + ((toDeg - fromDeg + 360) % 360) + 1, 0)).toBe(
      360,
    );

    const factsOf = ({ erpDbk, pattern, patternRotationDeg }: any) => ({
      power: { erpDbk },
      pattern,
      patternRotationDeg,
    });
    const id = await newStation(registry.officer, input.licenseId, { ...input, ...factsOf(envelope.buildablePattern) });
    expect(await breaches(id)).toEqual([]);
    expect(await coveredOf(input.licenseId)).toBe(envelope.buildablePattern.coveredPercent);
    await update(registry.officer, 'Station', id, factsOf(envelope.bestRotation));
    expect(await breaches(id)).toEqual([]);
    await update(registry.officer, 'Station', id, { power: { erpDbk: envelope.bestRotation.erpDbk + 0.2 } });
    expect(await breaches(id)).toHaveLength(1);
  });

  test('turns a beam toward the far side of the area, and with no depth offers the single highest ERP', async () => {
    const input = await proposal(50, SANTA_CRUZ, { coverageType: 'A', center: eastOf(SANTA_CRUZ, -15) });
    const { erpDbk, envelope } = await ask(input, 0);
    expect(envelope).toMatchObject({ bestRotation: null, buildablePattern: { pattern: null } });
    expect(erpDbk - envelope.buildablePattern.erpDbk).toBeCloseTo(0.03, 1);
    expect((await ask({ ...input, pattern: BEAM })).envelope.bestRotation.patternRotationDeg).toBe(270);
    const { errors } = await registry.officer.send(ENVELOPE, { input, depthDb: -1 });
    expect(errors![0].message).toContain('maxDepthDb');
  });

  test("holds a repeater to its main station's ERP, and says why a mast outside has nothing", async () => {
    const input = await proposal(18, SANTA_CRUZ, WIDE, { role: 'REPEATER', pattern: BEAM });
    const id = await newStation(registry.officer, input.licenseId, { power: { erpDbk: -3 } });
    expect((await ask(input)).envelope).toMatchObject({
      sectors: [{ fromDeg: 0, toDeg: 359, limit: { kind: 'REPEATER_POWER', erpDbk: -3, station: { id } } }],
      buildablePattern: { erpDbk: -3, pattern: null },
      bestRotation: { erpDbk: -3 },
    });
    const nothing = { erpDbk: null, coveredPercent: null, limitedBy: { kind: 'OUTSIDE_SERVICE_AREA' } };
    const { envelope } = await ask({ ...input, location: EL_ALTO });
    expect(envelope).toMatchObject({ buildablePattern: nothing, bestRotation: nothing });
    expect(envelope.radials[0].erpDbk).toBeNull();
  });

  test("a preview's coverage gain is the licence's coverage before and after recording", async () => {
    const GAIN = '{ coverageGain { before { coveredPercent } after { coveredPercent } } }';
    const given = { role: 'GAP_FILLER', power: { erpDbk: -5 } };
    const input = await proposal(32, eastOf(SANTA_CRUZ, 18), { coverageType: 'A', center: SANTA_CRUZ }, given);
    await newStation(registry.officer, input.licenseId, { power: { erpDbk: -5 } });
    const before = { coveredPercent: await coveredOf(input.licenseId) };
    const previewed = await registry.officer.get(
      `query ($input: StationInput!) { previewStation(input: $input) ${GAIN} }`,
      { input },
    );
    const id = await newStation(registry.officer, input.licenseId, input);
    const after = { coveredPercent: await coveredOf(input.licenseId) };
    expect(after.coveredPercent).toBeGreaterThan(before.coveredPercent);
    expect(previewed.coverageGain).toEqual({ before, after });
    const ceased = await registry.officer.get(
      `query ($id: ID!) { previewStationChanges(id: $id, changes: { status: CEASED }) ${GAIN} }`,
      { id },
    );
    expect(ceased.coverageGain).toEqual({ before: after, after: before });
  });
});
