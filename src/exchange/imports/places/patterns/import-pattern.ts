import { In } from 'typeorm';
import { decimal } from '../../../../language/text';
import { Registration } from '../../../../oversight/registrations/registration.entity';
import { draftRegistration } from '../../../../oversight/registrations/registration.service';
import { RegistrationStatus } from '../../../../oversight/registrations/transitions';
import { hasPermission } from '../../../../platform/actor';
import { Problems } from '../../../../platform/problems';
import { getOwn } from '../../../../platform/records/find';
import { isSameValue } from '../../../../platform/records/save';
import type { Transaction } from '../../../../platform/runtime';
import type { StationFacts } from '../../../../register/stations/station-facts';
import { type Station, STATION } from '../../../../register/stations/station.entity';
import { updateStation } from '../../../../register/stations/station.service';
import { type Change, FileError, type Importer, type ImportJob, type ImportRequest } from '../../importer';
import { decodeText } from '../../tables/decode-text';
import { readSheets } from '../../tables/read-sheets';
import { changeOf } from '../report-change';
import { decimalOf, PatternUnit } from './pattern';
import { MAX_PATTERN_BYTES, type PatternOptions, readPattern, TOO_LARGE } from './read-pattern';

type Mounted = Pick<StationFacts, 'pattern' | 'patternRotationDeg'>;

const DIRECTIONS = ['clockwise', 'counterclockwise'];

function readOptions(given: ImportRequest['options']): PatternOptions & { stationId: string; rotationDeg?: number } {
  const problems = new Problems();
  const choice = <T extends string>(name: string, choices: T[]): T | undefined => {
    const chosen = choices.find((each) => each.toLowerCase() === given[name]?.toLowerCase());
    const list = choices.join(', ');
    if (given[name] !== undefined && !chosen)
      problems.at(name).add({ es: `debe ser uno de: ${list}`, en: `must be one of: ${list}` });
    return chosen;
  };
  const options = {
    stationId: problems.at('stationId').text(given.stationId),
    unit: choice('unit', Object.values(PatternUnit)),
    isCounterclockwise: choice('direction', DIRECTIONS) === 'counterclockwise',
    rotationDeg:
      given.rotationDeg === undefined
        ? undefined
        : problems.at('rotationDeg').number(decimalOf(given.rotationDeg) ?? NaN, { min: 0, max: 360, unit: '°' }) % 360,
  };
  problems.throwIfAny();
  return options;
}

async function textOf(job: ImportJob): Promise<string> {
  const { bytes } = job.request;
  if (bytes.length > MAX_PATTERN_BYTES) throw new FileError(TOO_LARGE);
  if (bytes.toString('latin1', 0, 2) !== 'PK') return decodeText(bytes);
  const sheets = (await readSheets(job)).filter(({ rows }) =>
    rows.some((row) => row.some((cell) => typeof cell === 'number' || /^\d+°?$/.test(String(cell)))),
  );
  if (sheets.length === 1) return sheets[0].rows.map((row) => row.join('\t')).join('\n');
  throw new FileError({
    es: `el libro tiene ${sheets.length} hojas con números, y debe tener solo la del diagrama horizontal`,
    en: `the workbook has ${sheets.length} sheets with numbers, and must have only that of the horizontal pattern`,
  });
}

async function draftChange(tx: Transaction, station: Station, changes: Mounted): Promise<Change> {
  const hasIt = ({ pattern, patternRotationDeg }: Mounted): boolean =>
    isSameValue({ pattern, patternRotationDeg }, changes);
  const label = station.name;
  if (hasIt(station)) return { action: 'unchanged', record: 'station', label };
  const pending = await tx.manager.findBy(Registration, {
    stationId: station.id,
    baseRevision: station.revision,
    status: In([RegistrationStatus.DRAFT, RegistrationStatus.SUBMITTED, RegistrationStatus.OBSERVED]),
  });
  if (pending.some(({ proposedStation }) => proposedStation && hasIt(proposedStation)))
    return { action: 'unchanged', record: 'registration', label };
  await draftRegistration(tx, { change: { stationId: station.id, changes } });
  return { action: 'created', record: 'registration', label };
}

export const PATTERN_IMPORTER: Importer = {
  kind: 'antenna-pattern',
  description: "a station's horizontal pattern from MSI Planet, Radio Mobile or a table of azimuth and value",
  permission: 'file',
  options: {
    stationId: "the station's id (required)",
    rotationDeg: "where the pattern's zero points, clockwise from true north; the station's own unless given",
    unit: 'DB, DBD, DBI, FIELD or PERCENT, where the file does not settle it',
    direction: 'clockwise, unless given, or counterclockwise',
  },
  async run(job) {
    const { stationId, rotationDeg, ...options } = readOptions(job.request.options);
    const { points, gainDbd, notices } = readPattern(await textOf(job), options);
    for (const notice of notices) job.notice(notice);
    if (gainDbd !== null) {
      const gain = decimal(gainDbd, 2);
      job.notice({
        es: `el archivo da una ganancia de ${gain.es} dBd; la potencia de la estación no se modifica`,
        en: `the file gives a gain of ${gain.en} dBd; the station's power is left as it is`,
      });
    }
    await job.write(async (tx) => {
      const station = await getOwn(tx, STATION, stationId, 'stationId');
      const changes = { pattern: points, patternRotationDeg: rotationDeg ?? station.patternRotationDeg };
      if (!hasPermission(tx.actor, 'manage')) return job.change(await draftChange(tx, station, changes));
      const after = await updateStation(tx, station.id, station.revision, changes);
      job.change({ ...changeOf(station, after), record: 'station', label: after.name });
    });
  },
};
