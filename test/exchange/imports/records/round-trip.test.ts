import { writeCsv } from '../../../../src/exchange/exports/csv';
import * as tables from '../../../../src/exchange/exports/record-tables';
import { writeXlsx } from '../../../../src/exchange/exports/xlsx';
import { SYSTEM } from '../../../../src/platform/actor';
import * as make from '../../../support/records';
import { type TestRegistry, useRegistry, withRegistry } from '../../../support/registry';
import { bytesOf, historyCount, mustImport, operator } from './support';

const source = useRegistry({ workers: false });
const AREA = { name: 'Santa Cruz', boundary: make.square(make.SANTA_CRUZ, 2) };
let otherId: string;

const contextAs = (actor = SYSTEM) => ({ manager: source.runtime.manager, actor, today: source.runtime.today });

/** Every stored column, with names in place of ids. */
async function recordsOf(registry: TestRegistry) {
  const own = `to_jsonb(t) - '{id,revision,study_serial,study_pending_since,licensee_id,license_id,service_area_id,host_license_id}'::text[]`;
  const number = (id: string) => `(SELECT number FROM licenses WHERE id = t.${id})`;
  return [
    await registry.sql(`SELECT ${own} AS facts FROM licensees t ORDER BY nit`),
    await registry.sql(`SELECT ${own} AS facts, ${number('host_license_id')} AS host,
      (SELECT nit FROM licensees WHERE id = t.licensee_id), (SELECT boundary FROM service_areas WHERE id = t.service_area_id)
      FROM licenses t ORDER BY number`),
    await registry.sql(`SELECT ${own} AS facts, ${number('license_id')} FROM stations t ORDER BY id`),
  ];
}

beforeAll(async () => {
  const { officer } = source;
  const contacts = [{ name: 'Gerencia; "técnica"', email: 'a@example.org', phone: '+591 2' }];
  const licenseeId = await make.newLicensee(officer, {
    name: '=1+1 & <Ñ>',
    nit: '001234',
    address: '-\nPiso 2',
    contacts,
  });
  otherId = await make.newLicensee(officer, { name: "'@otro _x0041_", sector: 'INDIGENOUS' });
  const serviceAreaId = await make.newArea(officer, AREA);
  const circle = await make.newArea(officer, { center: make.EL_ALTO, coverageType: 'A', department: 'LA_PAZ' });
  const host = await make.newLicense(officer, { licenseeId, serviceAreaId, number: '007', virtualChannel: 7 });
  const guest = { licenseeId: otherId, serviceAreaId, kind: 'VALUE_ADDED', channel: null, hostLicenseId: host };
  await make.actOnLicense(officer, 'suspend', await make.newLicense(officer, guest));
  const analog = { licenseeId: otherId, serviceAreaId: circle, kind: 'ANALOG_BROADCASTING', expiresOn: '2031-01-02' };
  const revoked = await make.newLicense(officer, analog);
  await make.newStation(officer, revoked, { name: 'Ajena', location: make.EL_ALTO, power: { erpKw: 0.3 } });
  await make.actOnLicense(officer, 'revoke', revoked);
  await make.newStation(officer, host, {
    name: 'Centro',
    status: 'CEASED',
    ceasedOn: '2025-06-01',
    antennaHeightM: 12.345,
  });
  await make.newStation(officer, host, {
    name: 'Centro',
    location: make.eastOf(make.SANTA_CRUZ, 3),
    status: 'OPERATING',
    operationsStartedOn: '2025-07-02',
    power: { transmitter: { powerW: 1500, antennaGainDbd: 9.125, lossesDb: 1e-7 } },
    siteAddress: 'Av. 1',
    declaredElevationM: 416,
    polarization: 'ELLIPTICAL',
    tiltDeg: -1.5,
    pattern: [0, 90, 200].map((azimuthDeg) => ({ azimuthDeg, attenuationDb: azimuthDeg / 7 })),
    patternRotationDeg: 45,
    verticalPattern: [-90, -1.5, 10].map((elevationDeg) => ({
      elevationDeg,
      attenuationDb: Math.abs(elevationDeg + 1.5) / 3,
    })),
    transmission: { mode: 3, guardInterval: 'G1_8', layers: [{ segments: 13, modulation: 'QAM64', codeRate: 'R3_4' }] },
    sfnDelayUs: -12.5,
    frequencyDeviationHz: 1,
    coding: { video: 'H264' },
    emissionMask: 'NON_CRITICAL',
    auxiliaryTransmitter: { isInstalled: true, powerW: 100 },
    facilities: { hasBackupPower: false },
    monitoring: { hasBerMonitor: true },
    multiplexer: { description: 'M', planningModels: [1, 2] },
    isTechnicalStudyOnFile: true,
    isRegistrationOnFile: false,
  });
  const foreign = `País,Id,Nombre,Canal,Tecnología,Lat,Lon,Altura,PER (kW),Estado,Inicio de operaciones
    Perú,,Puno,9,Digital,-15.84,-70.02,40,2,En operación,1/2/2020\nBR,x1,Corumbá,9,Analógica,-19,-57.65,40,2,,`;
  await mustImport(source, foreign, { kind: 'foreign-stations' });
});

async function exported(format: string): Promise<[kind: string, file: Buffer][]> {
  const { licenseesTable, licensesTable, stationsTable, foreignStationsTable } = tables;
  const all = [licenseesTable, licensesTable, stationsTable, foreignStationsTable].map((table) => table(contextAs()));
  if (format === 'CSV') {
    const files = await Promise.all(all.map((table) => bytesOf(writeCsv(table))));
    return files.map((file, index) => [index < 3 ? 'records' : 'foreign-stations', file]);
  }
  const file = await bytesOf(writeXlsx(all));
  return ['records', 'foreign-stations'].map((kind) => [kind, file]);
}

describe.each(['CSV', 'XLSX'])('an export as %s', (format) => {
  test('changes nothing in its own registry, and has no column that is not read', async () => {
    const before = await historyCount(source);
    for (const [kind, file] of await exported(format)) {
      const { changes, notices } = await mustImport(source, file, { kind });
      expect([changes, notices.filter(({ column }) => column)]).toEqual([[], []]);
    }
    expect(await historyCount(source)).toBe(before);
  });

  test('gives the same records in an empty one', () =>
    withRegistry({ workers: false }, async (target) => {
      await make.newArea(target.officer, AREA);
      for (const [kind, file] of await exported(format)) await mustImport(target, file, { kind });
      expect(await recordsOf(target)).toEqual(await recordsOf(source));
    }));
});

test("an operator's tables hold only its own records", async () => {
  const ctx = contextAs(operator(otherId));
  const counts = [];
  for (const table of [tables.licenseesTable, tables.licensesTable, tables.stationsTable, tables.foreignStationsTable])
    counts.push((await bytesOf(writeCsv(table(ctx)))).toString().trim().split('\r\n').length - 1);
  expect(counts).toEqual([1, 2, 1, 0]);
});

test('the empty template imports as nothing', async () => {
  expect((await mustImport(source, await bytesOf(writeXlsx(tables.templateTables())))).counts).toEqual({});
});
