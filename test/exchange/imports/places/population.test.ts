import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { describeWithReferenceData, referencePath } from '../../../support/needs';
import { useRegistry } from '../../../support/registry';
import { collection, upload, workbook } from './support';

const registry = useRegistry({ workers: false });
const send = (body: any, options = {}) => upload(registry.as('admin'), 'population', body, options);
const stored = (name: string) =>
  registry.sql(
    'SELECT p.latitude, p.longitude, p.people, p.name FROM population_points p JOIN population_sets s ON s.id = set_id WHERE s.name = $1',
    [name],
  );

describe('importing population', () => {
  test.each<[string, any, object]>([
    [
      'a Spanish spreadsheet',
      iconv.encode(
        'Censo;;;\r\n\r\nNombre;Latitud;Longitud;Población\r\nCañada;17°48\'0" S;63,0 O;1.500\r\n',
        'win1252',
      ),
      {},
    ],
    [
      'other headers',
      'sitio,a,b,n\nCañada,-17.8,-63,1500',
      { nameColumn: 'sitio', latitudeColumn: 'a', longitudeColumn: 'b', peopleColumn: 'N' },
    ],
    // The northing is from gdaltransform.
    ['UTM', 'nombre,este,norte,personas\nCañada,500000,8031941.5,1500', { utmZone: '20' }],
    ['XLSX', workbook([['Censo'], ['Nombre', 'Coordenadas', 'Habitantes'], ['Cañada', '17°48′S 63°0′O', 1500]]), {}],
    ['a list in JSON', [{ nombre: 'Cañada', x: -63, y: -17.8, personas: 1500 }], {}],
    [
      'GeoJSON points',
      collection({
        type: 'Feature',
        properties: { name: 'Cañada', people: 1500 },
        geometry: { type: 'Point', coordinates: [-63, -17.8] },
      }),
      {},
    ],
  ])('reads %s', async (name, file, options) => {
    expect((await send(await file, { name, ...options })).problems).toEqual([]);
    expect(await stored(name)).toEqual([
      { latitude: expect.closeTo(-17.8, 5), longitude: expect.closeTo(-63, 5), people: 1500, name: 'Cañada' },
    ]);
  });

  test('changes nothing the second time, and refuses other points under the same name', async () => {
    const file = 'lat,lon,personas\n-17.8,-63,10\n-16.5,-68.1,20';
    const options = { fileName: 'censo.csv' };
    expect((await send(file, options)).counts).toEqual({ 'population set': { created: 1 } });
    expect((await send(file, options)).counts).toEqual({ 'population set': { unchanged: 1 } });
    expect((await send(file.replace('-63', '-64'), options)).problems).toMatchObject([{ column: 'name' }]);
    expect(await stored('censo')).toHaveLength(2);
  });

  test('names the row of each fault, and keeps nothing', async () => {
    const { problems } = await send('lat,lon,personas\n-17.8,-63,10\n\n-17.8,-63,2.000\n,-63,5\n-63,-17.8,5', {
      name: 'Faulty',
    });
    expect(problems.map(({ row, message }) => [row, message])).toEqual([
      [4, expect.stringMatching(/could be 2000 or 2/)],
      [5, 'is required'],
      [6, expect.stringMatching(/swapped/)],
    ]);
    expect(await stored('Faulty')).toEqual([]);
  });

  test('asks which of two columns holds the people', async () => {
    expect((await send('lat,lon,personas,habilitados\n-17.8,-63,10,7')).problems[0].message).toMatch(/peopleColumn/);
  });
});

describeWithReferenceData('real population files', () => {
  test.each([
    ['comunidades-2024.csv', 22_129, 2_602_600],
    ['ciudades-2024.json', 111, 7_348_270],
    ['recintos-2025.csv', 5727, 7_567_207],
  ])('%s loads with its published totals', async (name, pointCount, people) => {
    expect((await send(readFileSync(referencePath(`population/${name}`)), { name })).problems).toEqual([]);
    const points = await stored(name);
    expect([points.length, points.reduce((sum, point) => sum + point.people, 0)]).toEqual([pointCount, people]);
  });
});
