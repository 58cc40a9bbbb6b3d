import { In } from 'typeorm';
import { Registration } from '../../../../oversight/registrations/registration.entity';
import { draftRegistration } from '../../../../oversight/registrations/registration.service';
import { RegistrationStatus } from '../../../../oversight/registrations/transitions';
import { hasPermission } from '../../../../platform/actor';
import { Problems } from '../../../../platform/problems';
import { getOwn } from '../../../../platform/records/find';
import type { Transaction } from '../../../../platform/runtime';
import { type Station, STATION } from '../../../../register/stations/station.entity';
import { updateStation } from '../../../../register/stations/station.service';
import { FileError, type Importer, type ImportJob, type ImportRequest } from '../../importer';
import { readText } from '../../tables/decode-text';
import { describeUnreadable, holdsSheets, isZip } from '../../tables/file-kind';
import { encodingOf, readSheets, SHEET_OPTIONS } from '../../tables/read-sheets';
import type { Sheet } from '../../tables/sheet';
import { changedFields, reportChange } from '../report-change';
import { type Antenna, ANTENNA_FIELDS, describeEffect, describeFile, withBeam } from './describe-pattern';
import { MAX_PATTERN_BYTES, TOO_LARGE } from './lines';
import { decimalOf, ElevationSense, type PatternOptions, PatternPlane, PatternUnit } from './pattern';
import { readPattern } from './read-pattern';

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
    plane: choice('plane', Object.values(PatternPlane)),
    elevations: choice('elevations', Object.values(ElevationSense)),
    column: given.column,
    isCounterclockwise:
      given.direction === undefined ? undefined : choice('direction', DIRECTIONS) === 'counterclockwise',
    rotationDeg:
      given.rotationDeg === undefined
        ? undefined
        : problems.at('rotationDeg').number(decimalOf(given.rotationDeg) ?? NaN, { min: 0, max: 360, unit: '°' }) % 360,
  };
  problems.throwIfAny();
  return options;
}

/** Makers' formats and loose tables are text. Whatever is packed, binary or marked up is a workbook. */
async function contentsOf(job: ImportJob): Promise<string | Sheet[]> {
  const { bytes } = job.request;
  if (isZip(bytes) || holdsSheets(bytes) || describeUnreadable(bytes)) return readSheets(job);
  if (bytes.length > MAX_PATTERN_BYTES) throw new FileError(TOO_LARGE);
  const { text } = readText(bytes, encodingOf(job));
  return text;
}

function reportAntenna(job: ImportJob, record: 'station' | 'registration', station: Station, after: Antenna): void {
  const change = { record, label: station.name, shown: ANTENNA_FIELDS, isNew: record === 'registration' };
  reportChange(job, { ...change, before: withBeam(station), after: withBeam(after) });
}

async function draftChange(job: ImportJob, tx: Transaction, station: Station, changes: Antenna): Promise<void> {
  const hasIt = (antenna: Antenna): boolean => changedFields(antenna, changes).length === 0;
  const label = station.name;
  if (hasIt(station)) return job.change({ action: 'unchanged', record: 'station', label });
  const pending = await tx.manager.findBy(Registration, {
    stationId: station.id,
    baseRevision: station.revision,
    status: In([RegistrationStatus.DRAFT, RegistrationStatus.SUBMITTED, RegistrationStatus.OBSERVED]),
  });
  if (pending.some(({ proposedStation }) => proposedStation && hasIt(proposedStation)))
    return job.change({ action: 'unchanged', record: 'registration', label });
  await draftRegistration(tx, { change: { stationId: station.id, changes } });
  reportAntenna(job, 'registration', station, changes);
}

export const PATTERN_IMPORTER: Importer = {
  kind: 'antenna-pattern',
  description:
    "a station's horizontal and vertical patterns from MSI Planet, Radio Mobile, SPLAT!, EDX, NSMA or a table",
  permission: 'file',
  options: {
    stationId: "the station's id (required)",
    rotationDeg: "where the pattern's zero points, clockwise from true north; the file's or the station's unless given",
    unit: `one of ${Object.values(PatternUnit).join(', ')}, where the file does not settle it`,
    direction: 'clockwise or counterclockwise; clockwise unless the file says otherwise',
    plane: 'horizontal or vertical: the plane of a cut that does not say, or the only one to take',
    elevations: "up or down: where a vertical cut's positive angles point",
    column: 'which of several patterns that disagree to take, by its number or name',
    ...SHEET_OPTIONS,
  },
  async run(job) {
    const { stationId, rotationDeg, ...options } = readOptions(job.request.options);
    const file = readPattern(await contentsOf(job), { ...options, fileName: job.request.fileName });
    describeFile(job, file);
    await job.write(async (tx) => {
      const station = await getOwn(tx, STATION, stationId, 'stationId');
      const changes: Antenna = {
        pattern: file.points.length > 0 ? file.points : station.pattern,
        patternRotationDeg: rotationDeg ?? file.rotationDeg ?? station.patternRotationDeg,
        verticalPattern: file.verticalPoints ?? station.verticalPattern,
      };
      describeEffect(job, file, station, changes);
      if (!hasPermission(tx.actor, 'manage')) return draftChange(job, tx, station, changes);
      reportAntenna(job, 'station', station, await updateStation(tx, station.id, station.revision, changes));
    });
  },
};
