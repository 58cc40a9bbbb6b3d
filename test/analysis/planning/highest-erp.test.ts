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
