import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describeWithReferenceData, referencePath } from '../../../support/needs';
import { newLicense, newLicensee, newStation, read } from '../../../support/records';
import { useRegistry } from '../../../support/registry';
import { upload, workbook } from './support';

const registry = useRegistry({ workers: false });
const PARSE = `query ($input: AntennaPatternFileInput!) {
  parseAntennaPattern(input: $input) { format points { azimuthDeg attenuationDb } gainDbd notices }
}`;
const parse = (text: string, options = {}) => registry.officer.get(PARSE, { input: { text, ...options } });
const atQuarters = ({ points }) =>
  [0, 90, 180, 270].map((at) => points.find(({ azimuthDeg }) => azimuthDeg === at).attenuationDb);
const lines = (count: number, lineOf: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => lineOf(index)).join('\r\n');
const TABLE = 'Acimut;dB\n0;0\n90;-6\n180;-20\n270;-12';

describe('parseAntennaPattern', () => {
  test.each([
    [
      'gain with decimal commas',
      'Panel 12 dBd\n\nAcimut (°);Nivel (dB)\n0;0\n90;−6,02\n180;-20\n270;-12,04\n360;0',
      {},
    ],
    ['attenuation between spaces', '0  0\n90  6.02\n180  20\n270  12.04', {}],
    ['quoted decimal commas', 'az,E/Emax\n0,1\n90,"0,500"\n180,"0,1"\n270,"0,25"', {}],
    ['relative field with no header, from −90°', '-90,0.25\n0,1\n90,0.5\n180,0.1', {}],
    ['percentages', '0°\t100 %\n90°\t50 %\n180°\t10 %\n270°\t25 %', {}],
    ['three columns', 'Campo;dB;Acimut\n1;0;0\n0,5;-6;90\n0,1;-20;180\n0,25;-12;270', {}],
    ['gain in dBi', 'azimuth,gain_dbi\n0,10\n90,3.98\n180,-10\n270,-2.04', {}],
    ['counterclockwise azimuths', '0,100\n90,25\n180,10\n270,50', { unit: 'PERCENT', isCounterclockwise: true }],
  ])('reads a table of %s', async (_, text, options) => {
    expect(atQuarters(await parse(text, options))).toEqual([0, 6.02, 20, 12.04].map((each) => expect.closeTo(each, 2)));
  });

  test.each([
    ['GAIN 12.15 dBi', 10, 0],
    ['GAIN 12,15 dBd', 12.15, 0],
    ['GAIN 12.15', 12.15, 1],
  ])('reads the horizontal block of MSI Planet, and %s', async (gain, gainDbd, noticeCount) => {
    const pattern = await parse(
      `NAME x\n${gain}\nVERTICAL 360\n${lines(360, (at) => `${at} 33`)}\nHORIZONTAL 360\n${lines(360, (at) => `${at} ${at / 10}`)}`,
    );
    expect(pattern).toMatchObject({ format: 'MSI_PLANET', gainDbd, notices: { length: noticeCount } });
    expect(atQuarters(pattern)).toEqual([0, 9, 18, 27]);
  });

  test.each([
    [360, 0],
    [720, 0],
    [359, 1],
    [369, 1],
  ])('reads %d lines of Radio Mobile with %d notices', async (count, noticeCount) => {
    const pattern = await parse(lines(count, (at) => String(-at / 20).replace('.', ',')));
    expect(pattern).toMatchObject({ format: 'RADIO_MOBILE', notices: { length: noticeCount } });
    expect(atQuarters(pattern)).toEqual([0, 4.5, 9, 13.5]);
  });

  test.each([
    ['values that may be dB or field', '0 0\n90 0.5\n180 1\n270 0.5', /give unit/],
    ['dB of both signs', TABLE.replace('-6', '6'), /does not fit DB/],
    ['half a pattern', '0 0\n90 -3\n180 -9', /between 180° and 0°/],
    ['a vertical pattern', 'Elevación;dB\n-30;-9\n0;0\n30;-9', /plane: VERTICAL/],
    ['a mistyped value', TABLE.replace('-20', '-2O'), /line 4/],
    ['a mistyped first row', '0,about 0\n45,0\n90,-3\n180,-9\n270,-3\n315,0', /line 1/],
    ['a direction given twice', `${TABLE}\n360;-1`, /line 6.*already/],
    ['a column that is not a line a degree', lines(72, () => '-1'), /72 values/],
    ['too long a file', '0\n'.repeat(10_001), /at most/],
  ])('refuses %s', async (_, text, reason) => {
    expect((await registry.officer.refusal(PARSE, { input: { text } })).message).toMatch(reason);
  });
});

describe('importing a pattern', () => {
  async function station() {
    const licenseeId = await newLicensee(registry.officer);
    return {
      licenseeId,
      stationId: await newStation(registry.officer, await newLicense(registry.officer, { licenseeId })),
    };
  }
  const stored = (id: string) =>
    read(registry.officer, 'station', id, 'revision patternRotationDeg points: pattern { azimuthDeg attenuationDb }');

  test("sets the station's, once, and keeps its rotation unless one is given", async () => {
    const { stationId } = await station();
    await upload(registry.officer, 'antenna-pattern', TABLE, { stationId, rotationDeg: '45' });
    expect((await upload(registry.officer, 'antenna-pattern', TABLE, { stationId })).counts).toEqual({
      station: { unchanged: 1 },
    });
    const after = await stored(stationId);
    expect(after).toMatchObject({ revision: 2, patternRotationDeg: 45 });
    expect(atQuarters(after)).toEqual([0, 6, 20, 12]);
  });

  test('reads a table in XLSX', async () => {
    const { stationId } = await station();
    const file = await workbook([
      ['Acimut', 'Campo relativo'],
      [0, 1],
      [90, 0.1],
      [180, 0],
      [270, 0.01],
    ]);
    await upload(registry.officer, 'antenna-pattern', file, { stationId });
    expect(atQuarters(await stored(stationId))).toEqual([0, 20, 100, 40]);
  });

  const office = (stationId: string, fileName: string, options = {}) =>
    upload(
      registry.officer,
      'antenna-pattern',
      readFileSync(path.join(__dirname, '../../../fixtures/office-files', fileName)),
      { stationId, fileName, ...options },
    );
  const vertical = async (id: string) =>
    (await read(registry.officer, 'station', id, 'verticalPattern { elevationDeg attenuationDb }')).verticalPattern;
  const CARDIOID = [0, 0.48, 1.94, 4.44, 7.96, 11.9, 13.98, 11.9, 7.96, 4.44, 1.94, 0.48];

  test.each([
    ['07a-pattern-gain-db.xlsx', [0, 1, 6, 9, 10, 9, 6, 1], 0],
    ['07b-pattern-per-dbk.csv', [0, 1, 6, 10, 10, 10, 6, 1], 0],
    ['08a-pattern-percent-cells.xlsx', [0, 0.92, 6.02, 12.04, 20, 12.04, 6.02, 0.92], 0],
    ['40e-pattern-two-blocks.xlsx', [0, 1, 6, 12, 20, 12, 6, 1], 0],
    ['a2a-splat.az', CARDIOID, 90],
    ['a2b-edx.pat', CARDIOID, 0],
    ['a2c-nsma.adf', CARDIOID, 0],
  ])('reads %s, and shows where its beam points', async (fileName, attenuationsDb, rotationDeg) => {
    const { stationId } = await station();
    const report = await office(stationId, fileName);
    expect(report.problems).toEqual([]);
    const { points, patternRotationDeg } = await stored(stationId);
    expect(points.map(({ attenuationDb }) => attenuationDb)).toEqual(attenuationsDb.map((db) => expect.closeTo(db, 1)));
    expect(patternRotationDeg).toBe(rotationDeg);
    expect(report.changes[0].values[0]).toMatchObject({
      field: 'beamAzimuthDeg',
      before: null,
      after: `${rotationDeg}°`,
    });
    expect(report.changes[0].fields).not.toContain('beamAzimuthDeg');
    expect(report.columns).toContainEqual(expect.objectContaining({ takenAs: 'Antenna pattern' }));
  });

  test('an elevation cut changes only the vertical pattern, which a horizontal file then leaves', async () => {
    const { stationId } = await station();
    await upload(registry.officer, 'antenna-pattern', TABLE, { stationId });
    const { changes } = await office(stationId, 'a1a-elevation-cut-keyed-header.txt');
    expect([changes[0].fields, atQuarters(await stored(stationId))]).toEqual([['verticalPattern'], [0, 6, 20, 12]]);
    const points = await vertical(stationId);
    expect(points.slice(5, 8)).toEqual([
      { elevationDeg: -15, attenuationDb: 6.8 },
      { elevationDeg: 0, attenuationDb: 0 },
      { elevationDeg: 15, attenuationDb: 6.8 },
    ]);
    const { notices } = await office(stationId, '07b-pattern-per-dbk.csv', { rotationDeg: '180' });
    expect(await vertical(stationId)).toEqual(points);
    expect(notices.map(({ message }) => message).join('\n')).toMatch(/keeps the one it has[^]*turns from 0° to 180°/);
  });

  test("makes one draft for an operator, and none for another's station", async () => {
    const [{ licenseeId, stationId }, other] = [await station(), await station()];
    const send = (id: string) =>
      upload(registry.as('operator', licenseeId), 'antenna-pattern', TABLE, { stationId: id });
    expect((await send(stationId)).counts).toEqual({ registration: { created: 1 } });
    expect((await send(stationId)).counts).toEqual({ registration: { unchanged: 1 } });
    expect((await send(other.stationId)).problems[0].message).toMatch(/there is no station/);
    expect(
      (await registry.as('operator', licenseeId).get('{ registrations { nodes { status kind } } }')).nodes,
    ).toEqual([{ status: 'DRAFT', kind: 'STATION_CHANGE' }]);
    expect((await stored(stationId)).revision).toBe(1);
  });

  describeWithReferenceData('from real files', () => {
    test('loads all 23, with a notice for those whose count of lines is off', async () => {
      const { stationId } = await station();
      const names = readdirSync(referencePath('antennas'));
      const notices: string[] = [];
      for (const name of names) {
        const report = await upload(
          registry.officer,
          'antenna-pattern',
          readFileSync(referencePath(`antennas/${name}`)),
          { stationId },
        );
        expect([name, report.problems, (await stored(stationId)).points.length]).toEqual([name, [], 360]);
        notices.push(...report.notices.map(({ message }) => /\d+ values|[\d.]+ dBd/.exec(message)?.[0] ?? []).flat());
      }
      expect(names).toHaveLength(23);
      expect(notices.sort()).toEqual([
        '11.34 dBd',
        '15 dBd',
        '361 values',
        '361 values',
        '361 values',
        '369 values',
        '719 values',
      ]);
    });
  });
});
