// The whole procedure over real HTTP and WebSocket, by the examples of the manual's portal.
import { createClient } from 'graphql-ws';
import { WebSocket } from 'ws';
import { examplesOf } from '../../support/examples';
import { newOperator, stepOf } from '../../support/filings';
import { eastOf, newArea, newStation, read, SANTA_CRUZ, stationInput } from '../../support/records';
import { useRegistry } from '../../support/registry';
import { eventually } from '../../support/servers';

const registry = useRegistry();

const nameOf = (code: string) => /^(?:async )?\w+ (\w+)/.exec(code)![1];
const examples = new Map(
  ['graphql', 'js']
    .flatMap((language) => examplesOf('docs/registrations.md#building-a-portal', language))
    .map((code) => [nameOf(code), code]),
);
const unused = new Set(examples.keys());

function example(name: string): string {
  unused.delete(name);
  return examples.get(name)!;
}

const exampleFunction = (name: string) => new Function(`return ${example(name)}`)();

test('an operator files a gap-filler, corrects it and is approved; the neighbour is told of the interference and no more', async () => {
  const { officer } = registry;
  const serviceAreaId = await newArea(officer, { center: SANTA_CRUZ, coverageType: 'A' });
  const filer = await newOperator(registry, { serviceAreaId, channel: 30 }, { name: 'Canal Treinta', nit: '7770001' });
  await newStation(officer, filer.licenseId, { power: { erpDbk: -3 } });
  const neighbor = await newOperator(registry, { channel: 31 });
  const neighborStation = await newStation(officer, neighbor.licenseId, { name: 'Vecina' });
  await registry.idle();

  const sockets: ReturnType<typeof createClient>[] = [];
  const follow = async ({ portal }: typeof filer) => {
    const events: any[] = [];
    const connect = (options: any) => sockets[sockets.push(createClient({ ...options, webSocketImpl: WebSocket })) - 1];
    const after = await portal.get('{ eventCursor }');
    exampleFunction('follow')(connect, registry.url, await portal.token(), example('Follow'), after, (event) =>
      events.push(event),
    ).catch(() => undefined);
    return events;
  };
  const [filerEvents, neighborEvents] = [await follow(filer), await follow(neighbor)];

  const { portal } = filer;
  const [{ id: licenseId }] = (await portal.get(example('MyLicenses'))).licensee.licenses;
  const station = stationInput(licenseId, {
    role: 'GAP_FILLER',
    name: 'Cotoca',
    location: eastOf(SANTA_CRUZ, 15),
    antennaHeightM: 30,
    power: { erpDbk: 8 },
  });
  const preview = await portal.get(example('Preview'), { station });
  expect(preview.interference).toContainEqual(
    expect.objectContaining({ direction: 'CAUSED', isProtected: false, neighbor: { name: 'Vecina', channel: 31 } }),
  );

  const file = new File(['SECRET STUDY'], 'Estudio técnico.pdf');
  const documentIds = [(await exampleFunction('upload')(registry.url, await portal.token(), licenseId, file)).id];
  const { id, filingNumber } = await portal.get(example('File'), { station, documentIds, key: 'cotoca-1' });
  expect(filingNumber).toBe('2026-000001');

  await officer.get(stepOf('observe', id, 'observations: "Reduzca la potencia."'));
  const observed = await portal.get(example('Filing'), { id });
  expect(observed).toMatchObject({ status: 'OBSERVED', observations: 'Reduzca la potencia.', station: null });
  const corrected = { ...station, power: { erpDbk: 3 } };
  const { revision } = await portal.get(example('Correct'), {
    id,
    revision: observed.revision,
    station: corrected,
    documentIds,
  });
  expect(await portal.get(example('Resubmit'), { id, revision })).toEqual({ filingNumber, versionCount: 2 });

  await registry.idle();
  const { study } = await portal.get(example('Filing'), { id });
  expect(study.coverageAfter.coveredPercent).toBeGreaterThan(study.coverageBefore.coveredPercent);
  expect(study.needsJustification).toBe(true);
  expect(neighborEvents).toEqual([]);

  const approved = await officer.get(stepOf('approve', id, 'justification: "SECRET GROUNDS"'));
  expect(await read(portal, 'station', approved.station.id, 'role erpDbk')).toEqual({ role: 'GAP_FILLER', erpDbk: 3 });
  const told = await eventually(() => neighborEvents.find(({ victim }) => victim?.name === 'Vecina'));
  expect(told).toMatchObject({
    type: 'INTERFERENCE_FOUND',
    data: { victimId: neighborStation },
    interferer: { name: 'Cotoca', channel: 30, license: { licensee: { name: 'Canal Treinta' } } },
  });
  await eventually(() => filerEvents.some(({ type }) => type === 'STUDY_FINISHED'));
  const steps = filerEvents.map(({ type }) => type).filter((type) => /SUBMITTED|OBSERVED|APPROVED/.test(type));
  expect(steps).toEqual([
    'REGISTRATION_SUBMITTED',
    'REGISTRATION_OBSERVED',
    'REGISTRATION_SUBMITTED',
    'REGISTRATION_APPROVED',
  ]);

  expect(new Set(neighborEvents.map(({ type }) => type))).toEqual(new Set(['INTERFERENCE_FOUND']));
  expect(await read(neighbor.portal, 'registration', id, 'id')).toBeNull();
  expect((await neighbor.portal.fetch(`/documents/${documentIds[0]}`)).status).toBe(404);
  await expect(read(neighbor.portal, 'station', approved.station.id, 'license { licensee { nit } }')).rejects.toThrow(
    'FORBIDDEN',
  );

  for (const socket of sockets) await socket.dispose();
  expect([...unused]).toEqual([]);
});
