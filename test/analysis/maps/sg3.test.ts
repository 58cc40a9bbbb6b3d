import fs from 'node:fs';
import { Clutter, PathModel } from '../../../src/radio/propagation/path-field';
import { describeWithReferenceData, referencePath } from '../../support/needs';

const rowsOf = (file: string) =>
  fs
    .readFileSync(referencePath(`../p1546/sg3/${file}`), 'latin1')
    .split(/\r?\n/)
    .map((line) => line.split(',').map((cell) => cell.trim()));

function readCase(logName: string) {
  const log = rowsOf(`results/${logName}`);
  const text = (label: string) => log.find(([name]) => name.startsWith(label))![3];
  const figure = (label: string) => Number(text(label));
  const rows = rowsOf(`profiles/${logName.replace(/_\d+_log/, '')}`);
  const indexOf = (mark: string) => rows.findIndex(([name]) => name.includes(mark));
  const points = rows.slice(indexOf('Begin of Profile') + 2, indexOf('End of Profile'));
  const terms = new PathModel({
    frequencyMhz: figure('Frequency'),
    timePercent: figure('Percentage time'),
    transmitterHeightM: figure('Tx antenna height a. g.'),
    transmitterClutterM: figure('Tx clutter height'),
    receiverHeightM: figure('Rx antenna height a. g.'),
    receiverClutterM: figure('Rx clutter height'),
    clutter: text('Rx clutter type').toUpperCase().replace(' ', '_') as Clutter,
  }).over({
    distancesKm: Float64Array.from(points, ([distance]) => Number(distance)),
    heightsM: Float64Array.from(points, ([, height]) => Number(height)),
  });
  const gaps = {
    field: terms.fieldDbuVm - figure('Resulting field strength for Ptx = 1kW'),
    curve: terms.curveFieldDbuVm - figure('Field strength (dBuV/m)'),
    clearance: terms.clearanceCorrectionDb - figure('TCA correction'),
    troposcatter: terms.troposcatterFieldDbuVm - figure('Trop. Scatt.'),
    receiver: terms.receiverCorrectionDb - figure('Rx antenna height correction'),
    clutter: terms.transmitterClutterCorrectionDb - figure('Tx clutter correction'),
    slope: terms.slopeCorrectionDb - figure('Rx slope-path correction'),
  };
  return Object.entries(gaps).map(([term, gapDb]) => ({ logName, term, gapDb: Math.abs(gapDb) }));
}

describeWithReferenceData("ITU-R Study Group 3's land cases", () => {
  test('all 32 agree within 0.001 dB from their terrain profiles, in the result and in each term', () => {
    const logNames = fs.readdirSync(referencePath('../p1546/sg3/results'));
    expect(logNames).toHaveLength(32);
    expect(logNames.flatMap(readCase).filter(({ gapDb }) => !(gapDb <= 0.001))).toEqual([]);
  });
});
