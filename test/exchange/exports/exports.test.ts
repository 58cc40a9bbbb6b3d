import fs from 'node:fs';
import path from 'node:path';
import { DOMParser } from '@xmldom/xmldom';
import { parse } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';
import type { Client } from '../../support/client';
import { newOperator } from '../../support/filings';
import { run } from '../../support/processes';
import { eastOf, newStation, SANTA_CRUZ } from '../../support/records';
import { useRegistry } from '../../support/registry';
import { newFolder } from '../../support/servers';

const registry = useRegistry();
const NAME = '=HYPERLINK("x"); <b>Ñandú</b> & cía';
let rival: Awaited<ReturnType<typeof newOperator>>;

beforeAll(async () => {
  const owner = await newOperator(registry, { number: 'TV-1', grantedOn: '2024-02-29' }, { name: '@Uno' });
  await newStation(registry.officer, owner.licenseId, {
    name: NAME,
    siteAddress: 'SECRET',
    emissionMask: 'SUBCRITICAL',
  });
  await newStation(registry.officer, owner.licenseId, { name: 'SECRET', role: 'REPEATER', status: 'CEASED' });
  rival = await newOperator(registry, { number: 'TV-2' });
  await newStation(registry.officer, rival.licenseId, { name: 'Dos', location: eastOf(SANTA_CRUZ, 60) });
  await registry.idle();
});

async function download(name: string, client: Client = registry.officer) {
  const response = await client.fetch(`/exports/${name}`);
  expect([response.status, response.headers.get('content-disposition')]).toEqual([
    200,
    expect.stringMatching(/^attachment/),
  ]);
  return Buffer.from(await response.arrayBuffer());
}

const rowsOf = async (name: string, client?: Client): Promise<any[]> =>
  parse(await download(name, client), { bom: true, delimiter: ';', columns: true });
const featuresOf = async (name: string, client?: Client) =>
  JSON.parse((await download(name, client)).toString()).features;
const xmlIn = (archive: Buffer, entry: string) =>
  new DOMParser().parseFromString(strFromU8(unzipSync(archive)[entry]), 'text/xml');

test('CSV has a mark, day-first dates and decimal commas, and no text that would run', async () => {
  expect([...(await download('deadlines.csv')).subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
  expect((await rowsOf('deadlines.csv'))[1]).toMatchObject({
    Titular: "'@Uno",
    Artículo: '20',
    Vencimiento: '28/02/2026',
    'Último día': '02/03/2026',
    Estado: 'Plazo vencido',
  });
  const check = (await rowsOf('interference.csv')).find((row) => row['Estación interferente'] === 'Dos');
  expect(check).toMatchObject({
    'Estación interferida': `'${NAME}`,
    'Margen (dB)': expect.stringMatching(/^-14,2/),
    Protegida: 'No',
    'Al día': 'Sí',
  });
  expect(await rowsOf('findings.csv?licenseId=1')).toContainEqual(
    expect.objectContaining({ Regla: 'EMISSION_MASK', Gravedad: 'Incumplimiento' }),
  );
});

test('XLSX keeps text as text, and dates as day numbers', async () => {
  const cellsOf = async (name: string) => [
    ...xmlIn(await download(name), 'xl/worksheets/sheet1.xml').getElementsByTagName('c'),
  ];
  const named = (await cellsOf('interference.xlsx')).filter((cell) => cell.textContent === NAME);
  expect(named.map((cell) => cell.getAttribute('t'))).toEqual(['inlineStr', 'inlineStr']);
  // Excel's day 46081 is 28 February 2026.
  expect((await cellsOf('deadlines.xlsx')).find((cell) => cell.getAttribute('r') === 'G3')!.textContent).toBe('46081');
});

test('GeoJSON has the active stations, both contours wound counterclockwise, and the worst points', async () => {
  const [station] = await featuresOf('stations.geojson');
  expect(station).toMatchObject({
    geometry: { coordinates: [-63.182, -17.783] },
    properties: { name: NAME, licenseNumber: 'TV-1', channel: 30 },
  });
  const contours = await featuresOf('contours.geojson?licenseId=1');
  expect(contours.map(({ properties }) => [properties.fieldDbuVm, properties.isCurrent])).toEqual([
    [60, true],
    [41, true],
  ]);
  const ring: number[][] = contours[0].geometry.coordinates[0];
  expect(
    ring.slice(1).reduce((sum, [x, y], index) => sum + ring[index][0] * y - x * ring[index][1], 0),
  ).toBeGreaterThan(0);
  const conflict = (await featuresOf('interference.geojson')).find(({ properties }) => properties.victimId === '1');
  expect(conflict.geometry.coordinates[0]).toBeCloseTo(eastOf(SANTA_CRUZ, 25.53).longitude, 2);
});

test("KMZ has a styled placemark for each, and a name's markup is text", async () => {
  const kml = xmlIn(await download('map.kmz'), 'doc.kml');
  const texts = (tag: string) => [...kml.getElementsByTagName(tag)].map(({ textContent }) => textContent);
  expect(texts('styleUrl').join(' ')).toBe(
    '#station #station #protected #interfering #protected #interfering #conflict #conflict',
  );
  expect(texts('name')).toContain(NAME);
  expect(texts('b')).toEqual([]);
});

test("an operator's exports hold nothing private of another's", async () => {
  const { portal } = rival;
  for (const name of ['deadlines.csv', 'findings.csv', 'licenses.csv', 'stations.csv'])
    expect(new Set((await rowsOf(name, portal)).map((row) => row.Licencia))).toEqual(new Set(['TV-2']));
  expect(await rowsOf('findings.csv?licenseId=1', portal)).toEqual([]);
  const features = await featuresOf('map.geojson', portal);
  expect([features.length, JSON.stringify(features).includes('SECRET')]).toEqual([8, false]);
  expect([
    (await registry.withToken(null).fetch('/exports/map.kmz')).status,
    (await portal.fetch('/exports/map.exe')).status,
  ]).toEqual([401, 404]);
});

test('the command writes the same file, or none', async () => {
  const folder = newFolder();
  const file = path.join(folder, 'contornos.geojson');
  expect((await run(['export', 'contours.geojson', '--out', file], registry.env)).code).toBe(0);
  expect(fs.readFileSync(file)).toEqual(await download('contours.geojson'));
  const failed = await run(['export', 'map.kmz', '--out', path.join(folder, 'no/such.kmz')], registry.env);
  expect(failed).toMatchObject({ code: 1, stderr: expect.stringMatching(/^Cannot write .*ENOENT/) });
  expect(fs.readdirSync(folder)).toEqual(['contornos.geojson']);
});

test('the records and the template import back over HTTP with no change, and a filter narrows every sheet', async () => {
  const post = async (name: string) => {
    const response = await registry.officer.fetch(`/imports/records?fileName=${name}`, {
      method: 'POST',
      body: await download(name),
    });
    return (await response.json()) as any;
  };
  expect(await post('records.xlsx')).toMatchObject({
    problems: [],
    changes: [],
    counts: { station: { unchanged: 3 } },
  });
  expect((await post('template.xlsx')).changes).toEqual([]);
  for (const name of ['licensees', 'licenses', 'stations'])
    expect(await rowsOf(`${name}.csv?licenseId=2`)).toHaveLength(1);
});

test('a misspelt option is refused, and never passes for a real import', async () => {
  const response = await registry.officer.fetch('/imports/records?fileName=a.csv&dryrun=true', {
    method: 'POST',
    body: 'NIT',
  });
  expect([response.status, ((await response.json()) as any).errors[0].extensions.problems[0].path]).toEqual([
    400,
    ['dryrun'],
  ]);
});
