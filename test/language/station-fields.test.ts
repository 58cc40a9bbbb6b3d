import { writeCsv } from '../../src/exchange/exports/csv';
import { stationsTable, templateTables } from '../../src/exchange/exports/record-tables';
import { FIELDS } from '../../src/exchange/imports/records/fields';
import { PAST_COLUMNS, PAST_FIELDS } from '../../src/exchange/imports/records/past/past-fields';
import { Vocabulary } from '../../src/exchange/imports/tables/headers';
import { declaredSections } from '../../src/language/declared-fields';
import { SYSTEM } from '../../src/platform/actor';
import { bytesOf, mustImport } from '../exchange/imports/records/support';
import { download } from '../exchange/reports/support';
import { SAMPLE_NAMES, SAMPLE_VALUES, SAMPLES } from '../support/declared-samples';
import { newOperator, stepOf, SUBMIT, submit } from '../support/filings';
import { CREATE_STATION, newStation, read, stationInput, update } from '../support/records';
import { useRegistry } from '../support/registry';

const registry = useRegistry();
const SELECTION = SAMPLE_NAMES.join(' ');
const CLEARED = Object.fromEntries(SAMPLE_NAMES.map((name) => [name, null]));

test("the first release's headers stay, in their order, whatever becomes of the labels", () => {
  const released =
    `Licencia; Canal; Estación; Tipo de estación; Latitud; Longitud; PER (dBk); Potencia del transmisor (W);
    Ganancia (dBd); Pérdidas (dB); Estado de la estación; Dirección del sitio; Cota (m); Altura de antena (m); Polarización;
    Inclinación (°); Diagrama de radiación; Orientación (°); Inicio de operaciones; Fecha de cese; Transmisión;
    Retardo SFN (µs); Desvío de frecuencia (Hz); Codificación; Máscara de emisión; Transmisor auxiliar; Instalaciones;
    Monitoreo; Multiplexor; Estudio técnico presentado; Registro presentado; Homónima`.split(/;\s+/);
  const { headers } = templateTables().find(({ name }) => name === 'Estaciones')!;
  expect(headers.filter((header) => released.includes(header))).toEqual(released);
});

test("no field takes another's header or label", () => {
  // A sheet of deadlines or signals has headers of its own, which may repeat these.
  const ofRecords = Object.entries(FIELDS).filter(([name]) => name in PAST_COLUMNS || !(name in PAST_FIELDS));
  const vocabulary = new Vocabulary(Object.fromEntries(ofRecords));
  expect(ofRecords.map(([, { header }]) => vocabulary.meaningOf(header)?.field)).toEqual(
    ofRecords.map(([name]) => name),
  );
  const labels = declaredSections().flatMap(({ lines }) => lines.map(({ label }) => label));
  for (const language of ['es', 'en'] as const)
    expect(new Set(labels.map((label) => label[language])).size).toBe(labels.length);
});

test('a number outside its range is refused by name, in a record and in a filing', async () => {
  const { portal, licenseId } = await newOperator(registry, { channel: 21 });
  for (const { name, field } of SAMPLES) {
    if (field.kind !== 'number') continue;
    const [below, above] = [field.min - 1, field.max + 1].map((value) => stationInput(licenseId, { [name]: value }));
    const answers = [
      await registry.officer.send(CREATE_STATION, { input: below }),
      await portal.send(SUBMIT, { input: { station: above } }),
    ];
    expect(answers.map(({ errors }) => errors?.[0].message)).toEqual(
      Array(2).fill(expect.stringContaining(`${name}: must be from ${field.min} to ${field.max} ${field.unit}`)),
    );
  }
});

test('each declared field goes from a filing to the record, its history, its report and the sheets', async () => {
  const { officer, runtime } = registry;
  const { portal, licenseId } = await newOperator(registry, { channel: 30 });
  const filingId = await submit(portal, { station: stationInput(licenseId, SAMPLE_VALUES) });
  const { id } = (await officer.get(stepOf('approve', filingId, 'justification: "Seen."'))).station;
  await registry.idle();

  const { data, errors } = await officer.send(
    `query ($at: DateTime!) {
      station(id: ${id}) { ...Declared }
      stationAt(id: ${id}, at: $at) { ...Declared }
      registration(id: ${filingId}) { proposedStation { ...Declared } }
    }
    fragment Declared on StationData { ${SELECTION} }`,
    { at: registry.clock.now() },
  );
  expect([errors, data]).toEqual([
    undefined,
    { station: SAMPLE_VALUES, stationAt: SAMPLE_VALUES, registration: { proposedStation: SAMPLE_VALUES } },
  ]);
  const { text } = await download(officer, 'station', id);
  for (const { label, shown } of SAMPLES) expect(text).toContain(`${label} ${shown}`);

  const sheet = await bytesOf(
    writeCsv(stationsTable({ manager: runtime.manager, actor: SYSTEM, today: runtime.today })),
  );
  await update(officer, 'Station', id, CLEARED);
  await mustImport(registry, sheet);
  expect(await read(officer, 'station', id, SELECTION)).toEqual(SAMPLE_VALUES);
  const { nodes } = await officer.get(
    `{ history(filter: { recordType: STATION, recordId: ${id} }) { nodes { changes { field after } } } }`,
  );
  expect(Object.fromEntries(nodes[2].changes.map(({ field, after }) => [field, after]))).toEqual(SAMPLE_VALUES);
});

test("a fragment on the interface may ask for another type's field, and opens nothing private", async () => {
  const { licenseId } = await newOperator(registry, { channel: 40 });
  const id = await newStation(registry.officer, licenseId, { name: 'Cerro' });
  const { portal: rival } = await newOperator(registry, { channel: 45 });
  const selection = '... on StationData { name ... on StationVersion { licenseVersion { number } } }';
  expect(await read(rival, 'station', id, selection)).toEqual({ name: 'Cerro' });
  await expect(read(rival, 'station', id, '... on StationData { emissionMask }')).rejects.toThrow('FORBIDDEN');
});
