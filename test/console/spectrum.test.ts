import { inspect, MARKUP, useBrowser } from '../support/browser';
import { describeWithChromium } from '../support/needs';
import {
  actOnLicense,
  eastOf,
  newArea,
  newLicense,
  newLicensee,
  newStation,
  SANTA_CRUZ,
  square,
} from '../support/records';
import { useRegistry } from '../support/registry';

const registry = useRegistry();
const ids: Record<string, string> = {};

const SPECTRUM = `query ($area: ID!, $scenario: BandScenario) { spectrum(serviceAreaId: $area, scenario: $scenario) {
  isCurrent channels { channel centerMhz status hasAdjacentUse users { status license { id } station { id } } } } }`;

async function channels(client = registry.officer, scenario?: string) {
  const { channels: all } = await client.get(SPECTRUM, { area: ids.area, scenario });
  return Object.fromEntries(all.map((each) => [each.channel, each]));
}

// The area's edge is 10.6 km east of its centre. At 13 dBk and 75 m, the protected contour lies at about 28 km and the
// interfering one at about 80 km.
beforeAll(async () => {
  const { officer } = registry;
  ids.licensee = await newLicensee(officer, { name: MARKUP });
  ids.area = await newArea(officer, { name: 'Centro', boundary: square(SANTA_CRUZ, 0.1) });
  const beside = { ...SANTA_CRUZ, longitude: SANTA_CRUZ.longitude + 0.1999 };
  ids.elsewhere = await newArea(officer, { boundary: square(beside, 0.1) });
  const here = (channel: number, given = {}) => newLicense(officer, { serviceAreaId: ids.area, channel, ...given });
  const away = async (channel: number, distanceKm: number) =>
    newStation(officer, await here(channel, { serviceAreaId: ids.elsewhere }), {
      location: eastOf(SANTA_CRUZ, distanceKm),
    });
  ids.own = await here(20, { licenseeId: ids.licensee });
  ids.station = await newStation(officer, ids.own, { name: MARKUP });
  ids.unbuilt = await newLicense(officer, { channel: 24 });
  await here(7, { kind: 'ANALOG_BROADCASTING' });
  await actOnLicense(officer, 'revoke', await here(27));
  await away(30, 25);
  await away(40, 60);
  await away(45, 200);
  await registry.idle();
});

test('a channel is assigned, served, interfered or reserved, and otherwise free', async () => {
  const all = await channels();
  const taken = Object.values<any>(all).filter(({ status }) => status !== 'FREE');
  expect(taken.map(({ channel, status }) => `${channel} ${status}`)).toEqual([
    '7 ASSIGNED',
    '20 ASSIGNED',
    '24 ASSIGNED',
    '30 SERVED',
    '37 RESERVED',
    '40 INTERFERED',
  ]);
  expect(all[20]).toMatchObject({
    centerMhz: 509,
    users: [{ status: 'ASSIGNED', license: { id: ids.own }, station: { id: ids.station } }],
  });
  // 6 and 7 are 92 MHz apart.
  expect([6, 8, 19, 22, 31, 41].filter((channel) => all[channel].hasAdjacentUse)).toEqual([8, 19, 31]);
  expect((await channels(registry.officer, 'AFTER_SWITCH_OFF'))[7].status).toBe('FREE');
});

test("an operator learns that a channel is taken, but not whose unbuilt licence it is, nor another area's use", async () => {
  const portal = registry.as('operator', ids.licensee);
  expect((await channels())[24].users).toEqual([{ status: 'ASSIGNED', license: { id: ids.unbuilt }, station: null }]);
  expect((await channels(portal))[24]).toMatchObject({ status: 'ASSIGNED', users: [] });
  expect(await portal.refusal(SPECTRUM, { area: ids.elsewhere })).toMatchObject({ code: 'NOT_FOUND' });
});

describeWithChromium('the spectrum page', () => {
  const open = useBrowser();

  test('shows the free channels and the users of an area chosen by keyboard', async () => {
    const { page } = await open(registry.as('operator', ids.licensee), '/spectrum');
    await page.getByLabel('Área de servicio').fill('cen');
    await page.getByRole('option', { name: 'Centro' }).waitFor();
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await page.getByText('Libres: 33 de 38 canales').waitFor();
    expect(await page.getByRole('row', { name: /^20 / }).innerText()).toContain(MARKUP);
    expect(await page.getByRole('row', { name: /^24 / }).innerText()).toContain('Otro titular');
    await inspect(page, 'spectrum');
  });
});
