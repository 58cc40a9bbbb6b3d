import fs from 'node:fs';
import type { Locator, Page } from 'playwright-core';
import { inspect, MARKUP, useBrowser } from '../support/browser';
import { newOperator, upload } from '../support/filings';
import { describeWithChromium } from '../support/needs';
import {
  actOnLicense,
  eastOf,
  newArea,
  newLicense,
  newLicensee,
  newStation,
  read,
  SANTA_CRUZ,
  update,
} from '../support/records';
import { useRegistry } from '../support/registry';

const TRANSMISSION = {
  mode: 3,
  guardInterval: 'G1_8',
  layers: [
    { segments: 1, modulation: 'QPSK', codeRate: 'R2_3' },
    { segments: 12, modulation: 'QAM64', codeRate: 'R3_4' },
  ],
};
const STUDY = '%PDF-1.4\nA technical study\n%%EOF\n';

const button = (within: Page | Locator, name: string) => within.getByRole('button', { name, exact: true });
const rows = (page: Page, name: string) => page.getByRole('table', { name, exact: true }).locator('tbody tr');
const articleOf = (page: Page, number: number) =>
  page.locator('.license-articles > li').filter({ has: page.getByText(`Art. ${number}`, { exact: true }) });
const textOf = async (locator: Locator) => (await locator.innerText()).replace(/\s+/g, ' ').trim();

async function linksOf(page: Page) {
  await page.getByRole('heading', { name: 'Términos' }).waitFor();
  const links = await page.locator('.page > .heading a').all();
  return Promise.all(links.map((link) => link.getAttribute('href')));
}

async function downloaded(page: Page, name: string) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return fs.readFileSync(await download.path(), 'utf8');
}

describeWithChromium('the licence pages', () => {
  const registry = useRegistry({ workers: false });
  const open = useBrowser();
  let owner: Awaited<ReturnType<typeof newOperator>>,
    provider: typeof owner,
    id: string,
    mainId: string,
    serviceAreaId: string;

  beforeAll(async () => {
    const { officer } = registry;
    serviceAreaId = await newArea(officer, { center: SANTA_CRUZ, coverageType: 'A', department: 'SANTA_CRUZ' });
    owner = await newOperator(registry, { number: 'TDT-1', serviceAreaId }, { name: MARKUP });
    id = owner.licenseId;
    provider = await newOperator(
      registry,
      { number: 'SVA-1', kind: 'VALUE_ADDED', channel: null, hostLicenseId: id, serviceAreaId },
      { name: 'Proveedora' },
    );
    const facts = {
      status: 'OPERATING',
      power: { erpDbk: 0 },
      emissionMask: 'NON_CRITICAL',
      transmission: TRANSMISSION,
    };
    mainId = await newStation(officer, id, { name: MARKUP, ...facts });
    await newStation(officer, id, {
      name: 'Este',
      role: 'GAP_FILLER',
      location: eastOf(SANTA_CRUZ, 17),
      power: { erpDbk: -15 },
    });
    const nextTown = await newArea(officer, { center: eastOf(SANTA_CRUZ, 45), coverageType: 'B' });
    const rival = await newLicense(officer, { number: 'TDT-2', serviceAreaId: nextTown });
    await newStation(officer, rival, { name: 'Vecina', location: eastOf(SANTA_CRUZ, 45), power: { erpDbk: 0 } });
    const services = [
      { name: MARKUP, format: 'HD', bitRateMbps: 9, layer: 'B' },
      { name: 'Invitado', format: 'SD', bitRateMbps: 3, layer: 'B', providerLicenseId: provider.licenseId },
      { name: 'Móvil', format: 'ONE_SEG', bitRateMbps: 0.5, layer: 'A' },
    ];
    const input = { licenseId: id, planningModel: 4, services };
    await registry.officer.get(
      'mutation ($input: MultiplexInput!) { setMultiplex(expectedRevision: 0, input: $input) { id } }',
      { input },
    );
  });

  // The others need this one first: it starts the worker, and renumbers the licence.
  test('update by themselves when the studies finish', async () => {
    const { page } = await open(registry.officer, `/licenses/${id}`);
    const stations = rows(page, 'Estaciones de la licencia');
    await stations.getByText('Estudio en curso').nth(1).waitFor();
    expect(await linksOf(page)).toEqual([`#/records/licenses/${id}`, `#/records/stations/new?license=${id}`]);
    const contours = page.locator('.leaflet-overlay-pane path[stroke="#0b6a78"]');
    expect(await contours.count()).toBe(0);
    const { page: other } = await open(owner.portal, `/licenses/${id}?tab=compliance`);
    await other.getByText('Un estudio no está al día').waitFor();
    expect(await textOf(articleOf(other, 17))).toMatch(/No evaluado$/);
    // A page also refreshes once when its socket opens. A change seen on both shows that this is over.
    await update(registry.officer, 'License', id, { number: 'TDT-01' });
    for (const each of [page, other]) await each.getByRole('heading', { name: 'Licencia TDT-01' }).waitFor();

    await registry.addWorker();
    await stations.getByText('Estudio al día').nth(1).waitFor();
    await contours.nth(1).waitFor({ state: 'attached' });
    await other.getByText('Un estudio no está al día').waitFor({ state: 'detached' });
    expect(await textOf(articleOf(other, 17).locator('summary'))).toMatch(/Incumplimiento$/);
    expect(await other.getByRole('button', { name: 'Dispensar' }).count()).toBe(0);
    await inspect(page, 'license-summary');
  });

  test('let an officer waive a finding with grounds, and revoke the waiver', async () => {
    await registry.idle();
    const { page } = await open(registry.officer, `/licenses/${id}?tab=compliance`);
    expect(await textOf(articleOf(page, 16))).toContain(`Vecina interfiere a ${MARKUP}`);
    expect(await page.locator('.license-articles > li').count()).toBe(34);
    expect(await textOf(page.getByRole('region', { name: 'Otros hallazgos' }))).toMatch(/terreno/);
    const mask = articleOf(page, 17).getByRole('listitem').filter({ hasText: MARKUP });
    const dialog = page.getByRole('dialog');
    await mask.getByRole('button', { name: 'Dispensar' }).click();
    await button(dialog, 'Dispensar').click();
    await dialog.getByText('Es obligatorio').waitFor();
    await inspect(page, 'license-waiver');
    await dialog.getByLabel('Resolución o motivo').fill(`RAR 9 ${MARKUP}`);
    await button(dialog, 'Dispensar').click();
    await dialog.waitFor({ state: 'detached' });
    expect(await textOf(mask)).toMatch(/^Dispensado/);
    expect(await textOf(rows(page, 'Lista de dispensas'))).toMatch(/RAR 9 <img.* Vigente$/);

    // The article is now not assessed, for the other station's mask, and must stay open.
    await mask.getByRole('button', { name: 'Revocar la dispensa' }).click();
    await dialog.getByLabel('Resolución o motivo').fill('RAR 10');
    await button(dialog, 'Revocar').click();
    await rows(page, 'Lista de dispensas').getByText('Terminada').waitFor();
    expect(await textOf(mask)).toMatch(/^Incumplimiento/);
    const { waivers } = await read(registry.officer, 'license', id, 'waivers { rule reason endedAt }');
    expect(waivers).toEqual([{ rule: 'EMISSION_MASK', reason: `RAR 9 ${MARKUP}`, endedAt: expect.any(String) }]);
    await inspect(page, 'license-compliance');
    await button(page, 'Interferencia 1').click();
    expect(await textOf(page.locator('.license-articles > li'))).toMatch(/^Art. 16/);
  });

  test('show the owner its coverage, its multiplex, its history and its files', async () => {
    await upload(owner.portal, { licenseId: id, kind: 'TECHNICAL_STUDY', fileName: 'estudio.pdf' }, STUDY);
    const { page } = await open(owner.portal, `/licenses/${id}`);
    expect(await linksOf(page)).toEqual([`#/filings/new?license=${id}`]);

    await button(page, 'Cobertura').click();
    const shareOf = async (name: string) =>
      parseFloat((await page.getByRole('group', { name }).locator('strong').innerText()).replace(',', '.'));
    // The main station's contour lies inside type A's circle of 22 km, and holds the city.
    const { study } = await read(owner.portal, 'station', mainId, 'study { protectedContour { areaKm2 } }');
    const before = await shareOf('Área cubierta');
    expect(before).toBeCloseTo((100 * study.protectedContour.areaKm2) / (Math.PI * 22 ** 2), 0);
    expect(await shareOf('Población cubierta')).toBeGreaterThan(90);
    await page.getByText('Solo hay población por ciudades').first().waitFor();
    await page.getByLabel('Estaciones que cuentan').selectOption('OPERATING_AND_AUTHORIZED');
    await rows(page, 'Aporte de cada estación').getByText('Este').waitFor();
    expect(await shareOf('Área cubierta')).toBeGreaterThan(before);
    expect(await page.locator('.leaflet-overlay-pane path[stroke="#b3261e"]').getAttribute('d')).toMatch(/L/);
    await inspect(page, 'license-coverage');

    await button(page, 'Múltiplex').click();
    const layer = (name: string) => page.getByRole('figure').filter({ hasText: `Capa ${name}` });
    // ABNT NBR 15601 gives a segment 416.08 kbit/s in QPSK 2/3, and 1,404.29 in 64QAM 3/4, at a guard of 1/8.
    expect(await textOf(layer('A'))).toContain('1 segmento · 0,5 de 0,416 Mbit/s Excede en 0,084 Mbit/s');
    expect(await textOf(layer('B'))).toContain('12 segmentos · 12 de 16,851 Mbit/s');
    expect((await page.locator('.license-segments > *').allInnerTexts()).join('')).toBe('BBBBBBABBBBBB');
    const [bar, hd] = await Promise.all(
      ['.license-bar', '[data-layer]'].map((part) => layer('B').locator(part).first().boundingBox()),
    );
    expect(hd!.width / bar!.width).toBeCloseTo(9 / 16.851, 2);
    await inspect(page, 'license-multiplex');

    await button(page, 'Plazos').click();
    await page.getByRole('row', { name: /Alerta de emergencia.*Art\. 20/s }).waitFor();

    await button(page, 'Historial').click();
    await page.getByText('TDT-1 → TDT-01').waitFor();
    await inspect(page, 'license-history');

    await button(page, 'Documentos').click();
    expect(await downloaded(page, 'estudio.pdf')).toBe(STUDY);
    expect(await downloaded(page, 'Informe de cumplimiento y plazos, PDF')).toMatch(/^%PDF/);
    expect(await downloaded(page, 'Mapa de estaciones y contornos, KMZ')).toMatch(/^PK/);
    const { features } = JSON.parse(await downloaded(page, 'Mapa de estaciones y contornos, GeoJSON'));
    const named = features.filter(({ properties }) => properties.role).map(({ properties }) => properties.name);
    expect([...new Set(named)]).toEqual([MARKUP, 'Este']);
    await inspect(page, 'license-documents');
  });

  test("show an operator only the public part of another's licence, and a provider its own services", async () => {
    const { page } = await open(provider.portal, '/licenses');
    expect(await textOf(rows(page, 'Lista de licencias'))).toMatch(/^SVA-1/);
    await page.getByRole('link', { name: 'SVA-1' }).click();
    expect(await linksOf(page)).toEqual([]);
    expect(await button(page, 'Cobertura').count()).toBe(0);
    await button(page, 'Múltiplex').click();
    expect(await textOf(rows(page, 'Lista de servicios'))).toBe('Invitado SD Proveedora SVA-1 B 3 Mbit/s');
    await button(page, 'Resumen').click();
    await page.getByRole('link', { name: 'TDT-01' }).click();
    await page.getByText('solo sus datos públicos').waitFor();
    expect(await textOf(page.locator('.facts'))).toBe(
      `Titular ${MARKUP} Tipo Radiodifusión televisiva digital terrestre Canal 30`,
    );
    expect(await rows(page, 'Estaciones de la licencia').count()).toBe(2);
    expect(await page.locator('.tabs, [role=alert]').count()).toBe(0);
    await inspect(page, 'license-public');
    for (const missing of ['999999', 'abc']) {
      await page.goto(`${registry.url}/#/licenses`);
      await page.getByRole('heading', { name: 'Sus licencias' }).waitFor();
      await page.goto(`${registry.url}/#/licenses/${missing}`);
      await page.getByRole('heading', { name: 'Licencia no encontrada' }).waitFor();
    }
  });

  test('list, page, search and filter', async () => {
    const licenseeId = await newLicensee(registry.officer, { name: 'Televisión Andina' });
    let last = '';
    for (let index = 1; index <= 24; index++)
      last = await newLicense(registry.officer, {
        number: `TVA-${index}`,
        kind: 'ANALOG_BROADCASTING',
        channel: 7,
        licenseeId,
        serviceAreaId,
      });
    await actOnLicense(registry.officer, 'suspend', last);
    const { page } = await open(registry.as('reader'), '/licenses');
    const count = (text: string) => page.getByText(text, { exact: true }).waitFor();
    await count('27 licencias');
    expect(await page.getByRole('link', { name: 'Otorgar una licencia' }).count()).toBe(0);
    await inspect(page, 'licenses');
    await button(page, 'Siguiente').click();
    await count('26–27 de 27');
    await page.getByLabel('Número o titular').fill('television');
    await count('24 licencias');
    await page.getByLabel('Estado').selectOption('SUSPENDED');
    await count('1 licencia');
    expect(await textOf(rows(page, 'Lista de licencias'))).toMatch(/^TVA-24 .* Suspendida$/);
    await page.getByLabel('Canal').selectOption('30');
    await count('Ninguna licencia coincide con la búsqueda.');
    await page.goto(`${registry.url}/#/licenses?department=SANTA_CRUZ&kind=DIGITAL_BROADCASTING`);
    await count('1 licencia');
    await page.getByRole('link', { name: 'TDT-01' }).click();
    expect(await linksOf(page)).toEqual([]);
    await page.getByRole('button', { name: /English/ }).click();
    await page.getByRole('heading', { name: 'Licence TDT-01' }).waitFor();
  });
});
