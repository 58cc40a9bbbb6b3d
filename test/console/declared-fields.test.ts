import { captionOf } from '../../src/language/field';
import { inspect, useBrowser } from '../support/browser';
import { SAMPLE_NAMES, SAMPLE_VALUES, SAMPLES } from '../support/declared-samples';
import { newOperator, stepOf } from '../support/filings';
import { describeWithChromium } from '../support/needs';
import { newStation, read } from '../support/records';
import { useRegistry } from '../support/registry';

describeWithChromium("the catalogue's fields in the console", () => {
  const registry = useRegistry();
  const open = useBrowser();

  test("each is typed in the form, and shows in the filing's comparison, the station's page and its history", async () => {
    const { portal, licenseId } = await newOperator(registry);
    const id = await newStation(registry.officer, licenseId);
    const { page } = await open(portal, `/filings/change/${id}`);
    await page.getByText('Otras declaraciones').click();
    for (const { field, shown } of SAMPLES) {
      const control = page.getByLabel(captionOf(field).es);
      await (field.kind === 'number' || field.kind === 'text' ? control.fill(shown) : control.selectOption(shown));
    }
    await inspect(page, 'declared-form');
    await page.getByRole('button', { name: 'Presentar solicitud' }).click();
    await page.waitForURL(/#\/filings\/\d+$/);
    for (const { label, shown } of SAMPLES)
      await page.getByRole('row', { name: `${label} Cambia — ${shown}` }).waitFor();

    await registry.officer.get(stepOf('approve', page.url().split('/').at(-1)!, 'justification: "Seen."'));
    expect(await read(portal, 'station', id, SAMPLE_NAMES.join(' '))).toEqual(SAMPLE_VALUES);
    await page.goto(`${registry.url}/#/stations/${id}`);
    await page.getByText('Declaraciones', { exact: true }).click();
    for (const { label, shown } of SAMPLES)
      expect(await page.locator(`dt:has-text("${label}") + dd`).innerText()).toContain(shown);
    await inspect(page, 'declared-page');
    await page.getByText('Historial', { exact: true }).click();
    for (const { field, shown } of SAMPLES) await page.getByText(`${captionOf(field).es}: — → ${shown}`).waitFor();
  });
});
