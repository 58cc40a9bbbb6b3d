import fs from 'node:fs';
import { describeWithReferenceData, referencePath } from '../../../support/needs';
import { newArea, newLicense, newStation, read } from '../../../support/records';
import { useRegistry } from '../../../support/registry';
import { eventually } from '../../../support/servers';
import { importFile, mustImport, problemsOf, saying } from './support';

const kind = 'foreign-stations';
const registry = useRegistry({ workers: false });

test('a row that repeats another, or is Bolivian, is refused', async () => {
  const rows = ['CL,Arica', 'CL,ARICA', 'BO,Charaña'].map((start) => `${start},5,-18.5,-70.3,30,1`);
  const file = ['País,Nombre,Canal,Lat,Lon,Altura,PER (kW)', ...rows].join('\n');
  expect(problemsOf(await importFile(registry, file, { kind, options: { technology: 'digital' } }))).toEqual([
    [3, 'Nombre', saying('repeats row 2')],
    [4, 'País', saying('needs a licence')],
  ]);
});

describeWithReferenceData("Anatel's list", () => {
  const file = () => fs.readFileSync(referencePath('stations/anatel-foreign-tv.csv'));
  const options = { technology: 'analog', powerUnit: 'kW' };

  test('is refused without the unit and the technology, which it does not state', async () => {
    const { problems } = await importFile(registry, file(), { kind });
    expect([...new Set(problems.map(({ column }) => column))]).toEqual(['ERP', 'Tecnología']);
  });

  test('loads its 236 stations, once', async () => {
    expect((await mustImport(registry, file(), { kind, options })).counts).toEqual({
      'foreign station': { created: 236 },
    });
    expect((await mustImport(registry, file(), { kind, options })).counts).toEqual({
      'foreign station': { unchanged: 236 },
    });
  });

  test('interferes both ways at Bahía Negra with a digital station on channel 10', async () => {
    const { officer } = registry;
    const location = { latitude: -19.95, longitude: -58.2 };
    const serviceAreaId = await newArea(officer, { center: location, coverageType: 'A' });
    const id = await newStation(officer, await newLicense(officer, { channel: 10, serviceAreaId }), { location });
    await registry.addWorker();
    const checks = async () =>
      (await read(officer, 'station', id, 'interference { direction marginDb neighbor { name country channel } }'))
        .interference;
    await eventually(async () => (await checks()).length >= 2);
    const failing = (await checks()).filter(({ marginDb }) => marginDb < 0);
    expect(failing.map(({ neighbor }) => neighbor)).toEqual(
      Array(2).fill({ name: 'BAHIA NEGRA', country: 'PY', channel: 10 }),
    );
    expect(new Set(failing.map(({ direction }) => direction)).size).toBe(2);
  });
});
