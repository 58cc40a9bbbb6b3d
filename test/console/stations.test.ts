import fs from 'node:fs';
import path from 'node:path';
import type { Page } from 'playwright-core';
import { pointInside } from '../../src/console/stations/point-inside';
import { inspect, MARKUP, useBrowser } from '../support/browser';
import { newOperator } from '../support/filings';
import { describeWithChromium } from '../support/needs';
import { eastOf, newArea, newLicense, newStation, square, update } from '../support/records';
import { useRegistry, withRegistry } from '../support/registry';
import { newFolder } from '../support/servers';
import { hgtBytes } from '../support/terrain-files';

test("a zone's site lies in the zone, and not in the served ground that it rings", () => {
  const box = (west, south, east, north) => [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ];
  expect(pointInside([box(0, 0, 10, 10), box(1, 2, 7, 8)])).toEqual({ latitude: 5, longitude: 8.5 });
  expect(pointInside([box(0, 0, 2, 4)])).toEqual({ latitude: 2, longitude: 1 });
});

describeWithChromium('the station pages', () => {
  /** A plain at 4,000 m, with a wall 400 m high from north to south at 68.171° W, 3 km east of the site. */
  const SITE = { latitude: -16.5, longitude: -68.2 };
  const registry = useRegistry(() => {
    const TERRAIN_DIR = newFolder();
    const tile = hgtBytes((_, column) => (column >= 994 && column <= 997 ? 4400 : 4000));
    fs.writeFileSync(path.join(TERRAIN_DIR, 'S17W069.hgt'), tile);
    return { env: { TERRAIN_DIR } };
  });
  const open = useBrowser();
  let owner: Awaited<ReturnType<typeof newOperator>>;
  let [ownId, rivalId, foreignId] = ['', '', ''];

  beforeAll(async () => {
    const { officer } = registry;
    const serviceAreaId = await newArea(officer, { boundary: square(SITE, 0.05) });
    owner = await newOperator(registry, { serviceAreaId }, { name: MARKUP });
    ownId = await newStation(officer, owner.licenseId, {
      name: MARKUP,
      location: SITE,
      power: { erpDbk: 0 },
      pattern: [
        { azimuthDeg: 0, attenuationDb: 0 },
        { azimuthDeg: 180, attenuationDb: 20 },
      ],
      patternRotationDeg: 90,
      emissionMask: 'NON_CRITICAL',
      facilities: { hasBackupPower: false },
      transmission: {
        mode: 3,
        guardInterval: 'G1_16',
        layers: [{ segments: 13, modulation: 'QAM64', codeRate: 'R3_4' }],
      },
    });
    rivalId = await newStation(officer, await newLicense(officer), {
      name: 'Rival',
      location: eastOf(SITE, -25),
      siteAddress: 'Calle reservada',
    });
    const input = {
      name: 'Puno',
      country: 'PE',
      channel: 45,
      technology: 'DIGITAL',
      location: eastOf(SITE, -200),
      antennaHeightM: 30,
      power: { erpDbk: 0 },
    };
    foreignId = (
      await officer.get('mutation ($input: ForeignStationInput!) { createForeignStation(input: $input) { id } }', {
        input,
      })
    ).id;
    await registry.idle();
  });

  const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
  const fact = async (page: Page, name: string) =>
    (await page.locator(`dt:has-text("${name}") + dd`).innerText()).replaceAll('\u00a0', ' ');
  async function download(page: Page, name: string) {
    const [file] = await Promise.all([page.waitForEvent('download'), press(page, name)]);
    return fs.readFileSync(await file.path(), 'latin1');
  }

  test('the list is searched and filtered, and leads to a station with its plots, results and files', async () => {
    const { page } = await open(registry.officer, '/stations?role=constructor&channel=x');
    await page.getByText('3 estaciones').waitFor();
    await inspect(page, 'stations');
    await page.getByLabel('Canal').selectOption('45');
    await page.getByRole('link', { name: 'Rival' }).waitFor({ state: 'detached' });
    await page.getByLabel('Nombre, licencia o titular').fill('nandu');
    await page.getByText('Ninguna estación coincide').waitFor();
    await page.getByLabel('Canal').selectOption('');
    await page.getByRole('link', { name: MARKUP }).press('Enter');

    await page.getByRole('heading', { name: MARKUP }).waitFor();
    // Channel 30 spans 566 to 572 MHz, and a digital carrier is 1/7 MHz above its centre (Art. 5).
    expect(await fact(page, 'Canal y frecuencia')).toBe('30 · 569,143 MHz');
    expect(await page.getByRole('link', { name: 'Editar' }).getAttribute('href')).toBe(`#/records/stations/${ownId}`);
    const outline = page.getByRole('img', { name: /^Diagrama de radiación/ }).locator('polygon');
    const corners = (await outline.getAttribute('points'))!.split(' ').map((corner) => corner.split(',').map(Number));
    // On a scale of 40 dB: the beam points east, north is 10 dB down, and west 20 dB.
    const [north, east, west] = [corners[0], corners[90], corners[270]];
    expect([-north[1] / east[0], west[0] / east[0], east[0] > 0]).toEqual([0.75, -0.5, true]);
    await inspect(page, 'station');

    await press(page, 'Ver el detalle');
    await page.getByRole('row', { name: /Conflicto Rival.*Sufrida/ }).waitFor();
    await page.getByRole('row', { name: /Incumplimiento Art\.\s25/ }).waitFor();
    await inspect(page, 'station-results');
    await press(page, 'Declaraciones');
    expect(await fact(page, 'Capa A')).toBe('13 seg. · 64QAM · 3/4');
    expect([await fact(page, 'Energía de respaldo'), await fact(page, 'Ambiente para')]).toEqual([
      'No',
      'No declarado',
    ]);
    await inspect(page, 'station-declarations');
    await press(page, 'Historial');
    await page.getByRole('main').getByText('test officer').first().waitFor();
    await inspect(page, 'station-history');
    await press(page, 'Descargas');
    expect(await download(page, 'PDF')).toMatch(/^%PDF/);
    expect(await download(page, 'KMZ')).toMatch(/^PK/);
    expect(JSON.parse(await download(page, 'GeoJSON')).type).toBe('FeatureCollection');
    await inspect(page, 'station-downloads');
  });

  test('its owner has a map drawn, and is led from the shadow behind a wall to a gap-filler there', async () => {
    const { page } = await open(owner.portal, `/stations/${ownId}?tab=coverage`);
    await page.getByText('Aún no se dibujó un mapa').waitFor();
    expect(await page.getByRole('link', { name: 'Solicitar una modificación' }).getAttribute('href')).toBe(
      `#/filings/change/${ownId}`,
    );
    await press(page, 'Solicitar un mapa');
    await page.getByLabel('Radio, en km').fill('500');
    await press(page, 'Dibujar');
    await page.locator('.field-error', { hasText: '500' }).waitFor();
    await inspect(page, 'station-map-request');
    await page.getByLabel('Radio, en km').fill('8');
    await press(page, 'Dibujar');

    const href = await page.getByRole('link', { name: 'Solicitar un gap-filler en la zona 1' }).getAttribute('href');
    const [route, site] = href!.split('&site=');
    expect(route).toBe(`#/filings/new?license=${owner.licenseId}&role=GAP_FILLER`);
    const [latitude, longitude] = site.split(',').map(Number);
    expect(Math.abs(latitude - SITE.latitude)).toBeLessThan(0.05);
    expect(longitude).toBeGreaterThan(-68.171);
    expect(longitude).toBeLessThan(-68.15);
    await page.locator('.leaflet-picture-pane img').waitFor();
    expect(await fact(page, 'Modelo')).toContain('P.1812');
    expect(await page.getByRole('columnheader', { name: 'Habitantes' }).count()).toBe(0);
    await inspect(page, 'station-coverage');
    await press(page, 'Zona 1');
    await page.getByRole('img', { name: 'Zona 1' }).waitFor();

    await update(registry.officer, 'Station', ownId, { antennaHeightM: 80 });
    await page.getByText('Este mapa está desactualizado').waitFor();
    await press(page, 'Descargas');
    expect(await download(page, 'PNG')).toMatch(/^.PNG/);
    expect(await download(page, 'GeoTIFF')).toMatch(/^(II|MM)/);
  });

  test("an operator sees only the public part of others' stations, and a reader is offered no action", async () => {
    const { page } = await open(owner.portal, '/stations');
    await page.getByRole('link', { name: 'Rival' }).click();
    await page.getByText('solo ve sus datos públicos').waitFor();
    expect(await fact(page, 'Altura de la antena')).toBe('75 m');
    expect(await page.getByRole('main').innerText()).not.toMatch(/Calle reservada|Historial|Solicitar/);
    expect(await page.getByRole('alert').count()).toBe(0);
    await press(page, 'English');
    await inspect(page, 'station-public');
    await page.goto(`${registry.url}/#/stations/${foreignId}`);
    await page.getByText('Channel 45 · Peru').waitFor();
    await page.goto(`${registry.url}/#/stations/999999`);
    await page.getByRole('heading', { name: 'Station not found' }).waitFor();

    const reader = (await open(registry.as('reader'), `/stations/${rivalId}?tab=coverage`)).page;
    await reader.getByText('Aún no se dibujó un mapa').waitFor();
    expect(await reader.getByRole('main').innerText()).not.toMatch(/Editar|Solicitar/);
    await reader.goto(`${registry.url}/#/stations/${foreignId}`);
    await reader.getByText('Canal 45 · Perú').waitFor();
    expect(await reader.getByRole('alert').count()).toBe(0);
  });

  test('the page updates by itself when a study finishes', () =>
    withRegistry({ workers: false }, async (waiting) => {
      const { officer } = waiting;
      const licenseId = await newLicense(officer);
      const id = await newStation(officer, licenseId);
      const { page } = await open(officer, `/stations/${id}`);
      await page.getByText('Estudio en curso').waitFor();
      // Once this shows, the page's first loads are over, and only an event can bring the study.
      await update(officer, 'Station', id, { name: 'Renamed' });
      await page.getByRole('heading', { name: 'Renamed' }).waitFor();
      await page.getByText('Se está calculando el estudio').waitFor();
      await inspect(page, 'station-pending');

      await waiting.addWorker();
      await page.getByText('Estudio al día').waitFor();
      expect(await page.getByRole('img', { name: 'Alcance de los contornos' }).locator('polygon').count()).toBe(2);
      await page.close();
    }));

  test('a long list is paged', () =>
    withRegistry({ workers: false }, async ({ officer }) => {
      const licenseId = await newLicense(officer);
      for (let number = 1; number <= 26; number++)
        await newStation(officer, licenseId, { role: 'REPEATER', name: `Cerro ${number}` });
      const { page } = await open(officer, '/stations');
      await press(page, 'Siguiente');
      await page.getByText('26–26 de 26').waitFor();
      await page.getByRole('link', { name: 'Cerro 26' }).waitFor();
      expect(await page.getByRole('link', { name: /^Cerro/ }).count()).toBe(1);
      await page.close();
    }));
});
