import { verifyStudies } from '../../../src/analysis/studies/verify';
import { newOperator, SUBMIT } from '../../support/filings';
import { eastOf, newStation, read } from '../../support/records';
import { useRegistry } from '../../support/registry';

const registry = useRegistry();
const PUERTO_QUIJARRO = { latitude: -19.0, longitude: -57.72 };
const CREATE = 'mutation ($input: ForeignStationInput!) { createForeignStation(input: $input) { id } }';

const abroad = (distanceKm: number, given = {}) => ({
  ...{
    country: 'BR',
    name: 'Fictitious',
    channel: 31,
    technology: 'DIGITAL',
    antennaHeightM: 75,
    power: { erpDbk: 13 },
  },
  location: eastOf(PUERTO_QUIJARRO, distanceKm),
  ...given,
});

test('they are checked against Bolivian stations both ways, not against each other, and owe nothing', async () => {
  const { officer } = registry;
  const { licenseId, portal } = await newOperator(registry);
  const own = await newStation(officer, licenseId, { location: PUERTO_QUIJARRO });
  const { id } = await officer.get(CREATE, { input: abroad(25) });
  await officer.get(CREATE, { input: abroad(60, { channel: 32 }) });
  await registry.idle();
  const check = { marginDb: expect.closeTo(-28.64, 0), neighbor: { id: own } };
  expect(
    await read(
      officer,
      'station',
      id,
      'country license { id } findings { rule } interference { marginDb neighbor { id } }',
    ),
  ).toEqual({
    country: 'BR',
    license: null,
    findings: [],
    interference: [check, check],
  });
  expect(await read(portal, 'station', id, 'name study { terrain }')).toEqual({
    name: 'Fictitious',
    study: { terrain: 'LEVEL_GROUND' },
  });
  expect((await portal.get('{ events(filter: { types: [INTERFERENCE_FOUND] }) { totalCount } }')).totalCount).toBe(2);
  expect((await verifyStudies(registry.runtime)).differences).toEqual([]);
  expect((await officer.refusal(SUBMIT, { input: { cessation: { stationId: id } } })).message).toContain('no licence');

  const change =
    'mutation ($id: ID!, $input: ForeignStationInput!) { updateForeignStation(id: $id, expectedRevision: 1, input: $input) { id } }';
  await officer.get(change, { id, input: abroad(25, { channel: 45 }) });
  await registry.idle();
  expect(await read(officer, 'station', own, 'interference { marginDb }')).toEqual({ interference: [] });
  expect((await officer.refusal(change, { id: own, input: abroad(25) })).paths).toEqual(['id']);
});

test.each([
  [{ country: 'BO' }, 'input.country'],
  [{ channel: 1 }, 'input.channel'],
  [{ location: { latitude: 19, longitude: -57 } }, 'input.location.latitude'],
])('%j is refused', async (given, path) => {
  expect((await registry.officer.refusal(CREATE, { input: abroad(25, given) })).paths).toEqual([path]);
});
