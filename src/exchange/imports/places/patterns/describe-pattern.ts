// What an import says of a pattern, so that a person sees a backwards antenna at once.
import { STATION_FIELDS } from '../../../../language/station-fields';
import { decimal, type Text } from '../../../../language/text';
import { round } from '../../../../radio/geo/location';
import { strongestElevationDeg } from '../../../../radio/propagation/vertical-pattern';
import type { StationFacts } from '../../../../register/stations/station-facts';
import type { ImportJob } from '../../importer';
import { shown, type ShownFields } from '../../preview/shown-fields';
import { powerText } from '../../preview/value-text';
import { type FilePattern, unreadTexts } from './read-pattern';

export type Antenna = Pick<StationFacts, 'pattern' | 'patternRotationDeg' | 'verticalPattern'>;

/** A beam that turns by more than this was probably read backwards. */
const LARGEST_TURN_DEG = 120;
const SAME_ERP_DB = 0.5;

export const ANTENNA_FIELDS: ShownFields = {
  beamAzimuthDeg: shown('Acimut del haz principal', "Strongest beam's azimuth", '°'),
  pattern: STATION_FIELDS.pattern,
  patternRotationDeg: STATION_FIELDS.patternRotationDeg,
  beamElevationDeg: shown('Elevación del haz principal', "Strongest beam's elevation", '°'),
  verticalPattern: STATION_FIELDS.verticalPattern,
};

/** From true north: the middle of the first run of strongest points. Null for an omnidirectional antenna. */
function beamAzimuthDeg({ pattern, patternRotationDeg }: Antenna): number | null {
  const points = pattern ?? [];
  const peakDb = Math.min(...points.map(({ attenuationDb }) => attenuationDb));
  const isPeak = (at: number): boolean => points.at(at % points.length)!.attenuationDb === peakDb;
  const first = points.findIndex((_, at) => isPeak(at) && !isPeak(at - 1));
  if (first < 0) return null;
  let last = first;
  while (isPeak(last + 1)) last++;
  const widthDeg = (points[last % points.length].azimuthDeg - points[first].azimuthDeg + 360) % 360;
  return round(points[first].azimuthDeg + widthDeg / 2 + patternRotationDeg, 1) % 360;
}

/** The beam is not enumerable, so a report shows it among the values and does not list it as a changed field. */
export function withBeam({ pattern, patternRotationDeg, verticalPattern }: Antenna): Antenna {
  const antenna = { pattern, patternRotationDeg, verticalPattern };
  return Object.defineProperties(antenna, {
    beamAzimuthDeg: { value: beamAzimuthDeg(antenna) },
    beamElevationDeg: { value: verticalPattern && strongestElevationDeg(verticalPattern) },
  });
}

const KEEPS_VERTICAL: Text = {
  es: 'el archivo no da un diagrama vertical, y la estación conserva el que tiene; si la antena es otra, cargue también el suyo',
  en: 'the file gives no vertical pattern, and the station keeps the one it has; if this is another antenna, load its own too',
};
const ONLY_VERTICAL: Text = {
  es: 'es un corte de elevación: se toma como diagrama vertical, y el horizontal no cambia',
  en: 'it is an elevation cut: it is taken as the vertical pattern, and the horizontal one stays as it is',
};

export function describeFile(job: ImportJob, file: FilePattern): void {
  for (const column of file.columns) job.column(column);
  for (const notice of [...file.notices, ...unreadTexts(file)]) job.notice(notice);
  if (file.points.length === 0) job.notice(ONLY_VERTICAL);
  if (file.gainDbd === null) return;
  const gain = decimal(file.gainDbd, 2);
  job.notice({
    es: `el archivo da una ganancia de ${gain.es} dBd; la potencia de la estación no se modifica`,
    en: `the file gives a gain of ${gain.en} dBd; the station's power is left as it is`,
  });
}

export function describeEffect(job: ImportJob, file: FilePattern, station: StationFacts, after: Antenna): void {
  if (!file.verticalPoints && station.verticalPattern) job.notice(KEEPS_VERTICAL);
  const [from, to] = [station, after].map(beamAzimuthDeg);
  if (from !== null && to !== null && 180 - Math.abs(180 - Math.abs(to - from)) > LARGEST_TURN_DEG) {
    const [old, now] = [decimal(from), decimal(to)];
    job.implausible({
      es: `el haz principal pasa de ${old.es}° a ${now.es}°; revise la unidad y la rotación`,
      en: `the strongest beam turns from ${old.en}° to ${now.en}°; check the unit and the rotation`,
    });
  }
  if (file.erpDbk !== null && Math.abs(file.erpDbk - station.erpDbk) > SAME_ERP_DB) {
    const [given, recorded] = [file.erpDbk, station.erpDbk].map(powerText);
    job.implausible({
      es: `la PER del archivo llega a ${given.es}, y la de la estación es ${recorded.es}; se toma solo la forma del diagrama`,
      en: `the file's ERP reaches ${given.en}, and the station's is ${recorded.en}; only the pattern's shape is taken`,
    });
  }
}
