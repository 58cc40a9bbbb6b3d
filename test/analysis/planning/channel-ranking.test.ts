import { plainDestination } from '../../plain/station';
import { EL_ALTO, newArea, newLicense, stationInput } from '../../support/records';
import { useRegistry } from '../../support/registry';
import { ANALOG, CHECK, newNeighbor, RANKING, withMountains } from './support';

const registry = useRegistry(withMountains);
const PREVIEW = `query ($input: StationInput!) { previewStation(input: $input) { interference ${CHECK} findings { rule severity value } } }`;
const SITE = { location: EL_ALTO, antennaHeightM: 40, power: { erpDbk: 5 } };

let serviceAreaId: string;
let loneLicenseId: string;

async function rank(given = {}, scenario?: string) {
  return (await registry.officer.get(RANKING, { input: { serviceAreaId, ...SITE, ...given }, scenario })).channels;
}

const on = (channels: any[], channel: number) => channels.find((each) => each.channel === channel);

async function preview(channel: number, given = {}) {
  const licenseId = await newLicense(registry.officer, { channel, serviceAreaId });
  return registry.officer.get(PREVIEW, { input: stationInput(licenseId, { ...SITE, ...given }) });
}

beforeAll(async () => {
  serviceAreaId = await newArea(registry.officer, { coverageType: 'B', center: EL_ALTO });
  // More on channels 20 to 22 than one task takes.
  for (let n = 0; n < 18; n++) {
    const station = {
      location: plainDestination(EL_ALTO, 137 * n, 1 + ((n * 17) % 70)),
      power: { erpDbk: ((n * 7) % 20) - 12 },
    };
    await newNeighbor(registry.officer, { channel: 20 + (n % 3), serviceAreaId, ...(n % 4 === 0 && ANALOG) }, station);
  }
  await newNeighbor(registry.officer, { channel: 30, ...ANALOG }, { location: plainDestination(EL_ALTO, 90, 8) });
  await newNeighbor(registry.officer, { channel: 13, ...ANALOG }, { location: EL_ALTO });
  await newNeighbor(registry.officer, { channel: 52, ...ANALOG }, { location: plainDestination(EL_ALTO, 0, 5) });
  loneLicenseId = await newLicense(registry.officer, { channel: 40, serviceAreaId });
  await registry.officer.get('mutation ($input: StationInput!) { createStation(input: $input) { id } }', {
    input: stationInput(loneLicenseId, SITE),
  });
  await registry.idle();
}, 60_000);

test("each channel's worst check, in both directions or in one, is that of a preview on it", async () => {
  const [channels, caused, suffered] = [
    await rank(),
    await rank({ direction: 'CAUSED' }),
    await rank({ direction: 'SUFFERED' }),
  ];
  for (const channel of [14, 19, 20, 21, 22, 23, 29, 30, 40, 41, 51]) {
    const { interference } = await preview(channel);
    const first = (direction: string) => interference.find((check) => check.direction === direction) ?? null;
    expect(on(channels, channel)).toMatchObject({
      worstMarginDb: interference[0]?.marginDb ?? null,
      isProtected: interference.every(({ marginDb }) => marginDb > 0),
      worstCheck: interference[0] ?? null,
    });
    expect([on(caused, channel).worstCheck, on(suffered, channel).worstCheck]).toEqual([
      first('CAUSED'),
      first('SUFFERED'),
    ]);
  }
});

test('channels 14 to 51 are listed but for 37, the clear ones first and the worst last', async () => {
  const channels = await rank();
  const band = Array.from({ length: 38 }, (_, index) => 14 + index).filter((channel) => channel !== 37);
  expect(channels.map(({ channel }) => channel).sort()).toEqual(band);
  const margins = channels.map(({ worstMarginDb }) => worstMarginDb ?? 10);
  expect(margins).toEqual([...margins].sort((a, b) => b - a));
  expect([channels[0].channel, channels[0].worstMarginDb, channels.at(-1).isProtected]).toEqual([14, null, false]);
});

test('the switch-off clears the channels that only analog stations take', async () => {
  const [present, after] = [await rank(), await rank({}, 'AFTER_SWITCH_OFF')];
  expect([30, 51, 40].map((channel) => on(present, channel).isProtected)).toEqual([false, false, false]);
  expect([30, 51, 40].map((channel) => on(after, channel).isProtected)).toEqual([true, true, false]);
});

test('a licence that would move is not its own neighbour', async () => {
  expect(on(await rank({ serviceAreaId: null, licenseId: loneLicenseId }), 40).worstMarginDb).toBeNull();
});

test('without a power, each channel is tried at the most that Art. 8 allows', async () => {
  const { erpDbk, isBoundaryFieldKept } = on(await rank({ power: null }), 45);
  expect(isBoundaryFieldKept).toBe(true);
  const assessedAt = async (power: object) =>
    (await preview(45, { power })).findings.filter(({ severity }) => severity !== 'NOT_ASSESSED');
  expect(await assessedAt({ erpDbk })).toEqual([]);
  const power = { erpDbk: erpDbk + 0.2 };
  const louder = on(await rank({ power }), 45);
  expect(louder.isBoundaryFieldKept).toBe(false);
  expect(await assessedAt(power)).toEqual([
    { rule: 'BOUNDARY_FIELD', severity: 'VIOLATION', value: louder.boundaryFieldDbuVm },
  ]);
});

test('all that is wrong with the input is told at once', async () => {
  const input = { location: { latitude: 16, longitude: -68 }, antennaHeightM: 0, power: {} };
  const { paths } = await registry.officer.refusal(RANKING, { input });
  expect(paths).toEqual(['input', 'input.location', 'input.antennaHeightM', 'input.power']);
});
