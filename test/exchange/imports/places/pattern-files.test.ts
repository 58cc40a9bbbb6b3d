import { readFileSync } from 'node:fs';
import {
  ElevationSense,
  type PatternOptions,
  PatternPlane,
  PatternUnit,
} from '../../../../src/exchange/imports/places/patterns/pattern';
import {
  type FilePattern,
  readPattern,
  unreadTexts,
} from '../../../../src/exchange/imports/places/patterns/read-pattern';
import { Amount, type Cell, Sheet } from '../../../../src/exchange/imports/tables/sheet';
import { VerticalPattern } from '../../../../src/radio/propagation/vertical-pattern';
import { describeWithReferenceData, referencePath } from '../../../support/needs';

const close = (values: number[], digits = 1) => values.map((each) => expect.closeTo(each, digits));
const levels = ({ points }: FilePattern) => points.map(({ attenuationDb }) => attenuationDb);
const elevations = ({ verticalPoints }: FilePattern) =>
  verticalPoints?.map(({ elevationDeg, attenuationDb }) => [elevationDeg, Math.round(attenuationDb)]);
const quarters = (header: string, ...values: (number | string)[]) =>
  [header, ...values.map((value, at) => `${at * 90};${value}`)].join('\n');
const sheet = (name: string, ...rows: Cell[][]) => new Sheet(name, rows);

/** Every table here is this antenna, whose beam is 2° below the horizon. */
const AROUND = [0, 6, 20, 10];
const ABOVE = [
  [-30, 20],
  [-2, 0],
  [0, 6],
  [10, 20],
];
const AZIMUTHS = AROUND.map((db, at) => [at * 90, -db]);
const UPWARD = ABOVE.map(([angle, db]) => [angle, -db]);
const text = (rows: unknown[][]) => rows.map((row) => row.join(';')).join('\n');

describe("a table's values", () => {
  test.each([
    ['Ganancia (dB)', 20, 14, 0, 10],
    ['Nivel (dB)', 5, -1, -15, -5],
    ['Atenuación', 0, 6, 20, 10],
    ['Pérdida [dB]', 0, 6, 20, 10],
    ['dB', 0, 6, 20, 10],
    ['PER (dBk)', -3, -9, -23, -13],
    ['ERP dBW', 30, 24, 10, 20],
    ['PER (kW)', 2, '0,502', '0,02', '0,2'],
    ['PER (W)', '10.000', '2.512', '100,0', '1.000'],
    ['PER', '2 kW', '0.502 kW', '0.02 kW', '0.2 kW'],
    ['Potencia relativa', 1, 0.251, 0.01, 0.1],
    ['PER [vatios]', 2000, 502, 20, 200],
    ['G (dB)', 20, 14, 0, 10],
    ['Potencia (%)', 100, 25.1, 1, 10],
    ['Ganancia (veces)', 10, 2.51, 0.1, 1],
    ['Campo (dBµV/m)', 80, 74, 60, 70],
    ['Campo (mV/m)', 200, 100.2, 20, 63.2],
    ['Campo relativo (%)', 1, 0.501, 0.1, 0.316],
    ['Campo relativo', 100, 50.1, 10, 31.6],
    ['Ganancia\n(°);(dB)', 20, 14, 0, 10],
  ])('under %j give the beam where it is', (header, ...values) => {
    expect(levels(readPattern(quarters(`Azimut;${header}`, ...values)))).toEqual(close(AROUND));
  });

  test('shown as per cent are per cents', () => {
    const rows = [100, 50.1, 10, 31.6].map((percent, at) => [at * 90, new Amount(percent, '%')]);
    expect(levels(readPattern([sheet('1', ['Azimut', 'Campo relativo'], ...rows)]))).toEqual(close(AROUND));
  });

  test.each<[string, RegExp, PatternOptions?]>([
    [
      quarters('Azimut;dB', 20, 14, 0, 10),
      /unit=DB\) the beam points to 180°.*unit=LEVEL\), to 0°/,
      { unit: PatternUnit.LEVEL },
    ],
    [quarters('Azimut;Ganancia relativa (dB)', ...AROUND), /two readings/, { unit: PatternUnit.DB }],
    [quarters('Azimut;Ganancia', 20, 14, 0, 10), /two readings/, { unit: PatternUnit.LEVEL }],
    [quarters('Azimut;Campo;dB', '1;0', '1;-6', '1;-20', '0,5;-10'), /1 \(Campo\), 2 \(dB\).*column/, { column: '2' }],
    [quarters('Azimut;PER (W)', '1.000', 251, 10, 100), /could be 1000 or 1/],
    [quarters('Azimut;Campo', '100 %', 0.5, '10 %', '31 %'), /"0.5" is not in %/],
    [quarters('Azimut;PER (W)', '2.000', 50, 20, 50), /could be 2000 or 2/],
    ['Azimut;dB\n0;0\n45;-1\n9O;-6\n135;-9\n180;-9\n270;-6', /"9O" is not a number/],
    ['Azimut;dB\nO;0\n45;-1\n90;-6\n180;-9\n270;-6\n315;-1', /"O" is not a number/],
    ['Azimut;dB\n0;0\n45;\n90;-6\n180;-9\n270;-6', /is missing/],
  ])('in %j are refused with the cause', (file, cause, options = undefined) => {
    expect(() => readPattern(file)).toThrow(cause);
    if (options) expect(levels(readPattern(file, options))).toEqual(AROUND);
  });
});

describe('layouts', () => {
  test.each([
    ['blocks side by side', 'Azimut;dB;;Azimut;dB\n0;0;;180;-20\n90;-6;;270;-10'],
    ['blocks with no header', '0 0 180 -20\n90 -6 270 -10'],
    [
      'a header repeated on each page',
      'Azimut;dB\n0;0\n90;-6\nPágina 2\nAzimut;dB\n180;-20\n270;-10\nFuente: fabricante',
    ],
    ['azimuths along a row', 'Panel UHF\nAzimut,0,90,180,270\nGanancia (dB),20,14,0,10'],
    ['azimuths said to run the other way', quarters('Azimut (antihorario);dB', 0, -10, -20, -6)],
    ['two bare rows', '0 90 180 270\n0 -6 -20 -10'],
    ['a header between spaces', 'Azimut Ganancia (dB)\n0 20\n90 14\n180 0\n270 10'],
    [
      'other columns',
      'N°;Azimut;Altura (m);Campo;PER (kW);Fase (°)\n1;0;30;1;2;5\n2;90;35;0,501;0,5;9\n3;180;20;0,1;0,02;3\n4;270;9;0,316;0,2;1',
    ],
    ['vertical polarization', `Polarización: vertical\nElevación: 0°\nÁngulo;dB\n${text(AZIMUTHS)}`],
  ])('%s give the horizontal pattern', (_, file) => {
    const pattern = readPattern(file);
    expect([levels(pattern), pattern.verticalPoints]).toEqual([close(AROUND), null]);
  });

  const beside = AZIMUTHS.map((row, at) => [...row, ...UPWARD[at]]);
  test.each<[string, string | Sheet[]]>([
    ['side by side', text([['Azimut', 'dB', 'Elevación', 'dB'], ...beside])],
    ['under two titles', text([['Horizontal', '', 'Vertical'], ['Ángulo', 'dB', 'Ángulo', 'dB'], ...beside])],
    ['one below the other', text([['Ángulo', 'dB'], ...AZIMUTHS, ['Diagrama vertical'], ...UPWARD])],
    [
      'on two sheets',
      [
        sheet('Notas', ['Canal', 30]),
        sheet('V', ['Grados', 'dB'], ...UPWARD),
        sheet('H', ['Grados', 'dB'], ...AZIMUTHS),
      ],
    ],
    ['in MSI Planet', `HORIZONTAL 4\n0 0\n90 6\n180 20\n270 10\nVERTICAL 5\n0 6\n2 0\n30 20\n180 25\n350 20`],
    [
      'in EDX, as gains',
      `'Panel', 12.15, 2\n0, 12\n90, 6\n180, -8\n270, 2\n999\n2, 4\n180\n10, -9\n0, -8\n-2, -9\n-30, -9\n0\n10, -8\n0, 6\n-2, 12\n-30, -8`,
    ],
    [
      'in NSMA',
      `GUNITS:,DBI/DBR\nPATCUT:,EL\nPOLARI:,H/H\n${UPWARD.join(',\n')}\nPATCUT:,AZ\nPOLARI:,H/V\n0,-30\nPATCUT:,AZ\nPOLARI:,H/H\n${AZIMUTHS.join(',\n')}\nENDFIL:,EOF`,
    ],
  ])('both planes %s are kept', (_, file) => {
    const pattern = readPattern(file);
    expect([levels(pattern), elevations(pattern)]).toEqual([AROUND, ABOVE]);
  });

  test.each([540, 541, 720])("Radio Mobile's %d lines hold elevations from the zenith down", (count) => {
    const values = Array.from({ length: count }, (_, at) => (at < 360 ? -at / 20 : -Math.abs(at - 453) / 10));
    const vertical = new VerticalPattern(readPattern(values.join('\n')).verticalPoints);
    expect([90, 0, -3, -13].map((at) => vertical.attenuationDb(at))).toEqual(close([9.3, 0.3, 0, 1], 4));
  });

  test('a filler for a vertical block is passed over, and said to be', () => {
    const pattern = readPattern('HORIZONTAL 4\n0 0\n90 6\n180 20\n270 10\nVERTICAL 3\n0 0\n90 0\n270 0');
    expect([pattern.verticalPoints, unreadTexts(pattern)[0].en]).toEqual([null, expect.stringMatching(/flat/)]);
  });
});

describe('an elevation cut', () => {
  const circle = [...UPWARD, [100, -30], [180, -9], [-100, -30]];
  test.each<[string, string | Sheet[], string?]>([
    [
      'a keyed header',
      `pattern_plane:\tElevation\npolarisation:\tHorizontal\nazimuth_angle:\t314\nangle;dB\n${text(circle)}`,
    ],
    ['a title', `Diagrama de radiación vertical\nAntena de polarización horizontal\nÁngulo;dB\n${text(circle)}`],
    ["a column's header", `Elevación;dB\n${text(circle)}`],
    ["a sheet's name", [sheet('Plano vertical', ['Ángulo', 'dB'], ...circle)]],
    ["a file's name", text(circle), 'panel_VRP.txt'],
    ['a title with a frequency', `Diagrama de elevación 569 MHz\n${text(circle)}`],
    ['its range of angles', text(UPWARD)],
    ['its angles of depression', `Ángulo de depresión;dB\n${text(UPWARD.map(([angle, db]) => [-angle, db]))}`],
    ["SPLAT!'s first line", '0.0 0.0\n-10 0.1\n0 0.5\n2 1\n30 0.1'],
  ])('told by %s is only the vertical pattern', (_, file, fileName = undefined) => {
    const pattern = readPattern(file, { fileName });
    expect([pattern.points, elevations(pattern)]).toEqual([[], ABOVE]);
  });

  test.each<[string, string | Sheet[]]>([
    ['a narrow beam with no name', text(circle)],
    ['azimuths on a sheet called vertical', [sheet('Vertical', ['Azimut', 'dB'], ...circle)]],
  ])('%s needs the plane', (_, file) => {
    expect(() => readPattern(file)).toThrow(/plane=horizontal.*plane=vertical/);
    expect(elevations(readPattern(file, { plane: PatternPlane.VERTICAL }))).toEqual(ABOVE);
    expect(readPattern(file, { plane: PatternPlane.HORIZONTAL }).points).toHaveLength(7);
  });

  test('is not made horizontal by the option', () => {
    expect(() => readPattern(`Elevación;dB\n${text(circle)}`, { plane: PatternPlane.HORIZONTAL })).toThrow(
      /only a vertical/,
    );
  });

  test('whose beam seems to point up needs its sense', () => {
    const file = 'Elevación;dB\n-10;-20\n0;-6\n2;0\n30;-20';
    expect(() => readPattern(file)).toThrow(/elevations=up.*elevations=down/);
    expect(elevations(readPattern(file, { elevations: ElevationSense.DOWN }))).toEqual(ABOVE);
  });

  test("leaves SPLAT!'s mechanical tilt out, and says so", () => {
    const pattern = readPattern('1.5 130 ; tilt\n-10 0.1\n0 0.5\n2 1\n30 0.1');
    expect([elevations(pattern), pattern.notices[0].en]).toEqual([ABOVE, expect.stringMatching(/1.5° toward 130°/)]);
  });
});

describeWithReferenceData("makers' files", () => {
  const real = (name: string) =>
    readPattern(readFileSync(referencePath(name.includes('/') ? name : `antennas-more/${name}`), 'latin1'));
  const at = (pattern: FilePattern, ...angles: number[]) =>
    angles.map((angle) => new VerticalPattern(pattern.verticalPoints).attenuationDb(angle));

  test('of one antenna agree in three formats', () => {
    const [planet, edx] = [real('antennas/adt_export_1.prn'), real('adt_1.ProgiraEDX.pat')];
    const [around, above] = [real('rfs-adt-original_2.H_DIA.DIA'), real('rfs-adt-original_2.V_DIA.DIA')];
    for (const other of [edx, around]) expect(levels(other)).toEqual(close(levels(planet)));
    for (const other of [edx, above])
      expect(at(other, 5, 2, 0, -1, -4, -10)).toEqual(close(at(planet, 5, 2, 0, -1, -4, -10)));
    expect([planet, edx, around].map(({ gainDbd }) => gainDbd)).toEqual(close([11.34, 11.34, 11.34], 2));
    expect([around.verticalPoints, above.points]).toEqual([null, []]);
  });

  test('count their elevations downward in SPLAT! and Planet', () => {
    // WNJU's file has 1 at 0.4° and 0.7 at −0.6°. The Planet file has 1.3 dB at 4° and 1.2 dB at 356°.
    expect(at(real('wnju-dt.el'), -0.4, 0.6)).toEqual(close([0, 3.1]));
    expect(at(real('B800A065-18-0E.pln'), -4, 4)).toEqual([1.3, 1.2]);
    expect(real('DB413-B.el')).toMatchObject({ points: [], verticalPoints: { length: 101 } });
    for (const name of ['wnju-dt.az', 'DB413-B.az'])
      expect(real(name)).toMatchObject({ format: 'SPLAT', rotationDeg: 0, points: { length: 360 } });
  });
});
