// SPLAT!: angles and relative field. An .az file starts with its rotation. An .el file starts with a mechanical tilt and
// that tilt's azimuth, and its angles are positive below the horizon.
import { decimal } from '../../../../language/text';
import { FileError } from '../../importer';
import { numbersOf, sampleOf } from './lines';
import {
  ElevationSense,
  type Line,
  PatternFormat,
  type PatternOptions,
  PatternPlane,
  PatternUnit,
  type RawPattern,
  unreadable,
} from './pattern';

const format = PatternFormat.SPLAT;
const unit = PatternUnit.FIELD;

function readAzimuths([head, ...body]: Line[], isNamed: boolean): RawPattern {
  const [given] = numbersOf(head);
  if (given === null || Math.abs(given) > 360) throw unreadable(head, { es: 'una rotación', en: 'a rotation' });
  if (given === body.length && given !== 360 && !isNamed) {
    throw new FileError(
      {
        es: `${given} puede ser la cantidad de líneas o una rotación de SPLAT!; quite esa línea, y dé la rotación con rotationDeg`,
        en: `${given} may be the count of lines or SPLAT!'s rotation; remove that line, and give any rotation as rotationDeg`,
      },
      { row: head.row },
    );
  }
  const cut = { name: '.az', plane: PatternPlane.HORIZONTAL, unit, samples: body.map(sampleOf) };
  return { format, cuts: [cut], rotationDeg: (given + 360) % 360, notices: [] };
}

function readElevations([head, ...body]: Line[]): RawPattern {
  const [tiltDeg, towardDeg] = numbersOf(head);
  const [tilt, toward] = [decimal(tiltDeg ?? 0, 2), decimal(towardDeg ?? 0)];
  const notice = {
    es: `el archivo da una inclinación mecánica de ${tilt.es}° hacia ${toward.es}°, que no se incluye en el diagrama vertical`,
    en: `the file gives a mechanical tilt of ${tilt.en}° toward ${toward.en}°, which the vertical pattern does not include`,
  };
  const cut = {
    name: '.el',
    plane: PatternPlane.VERTICAL,
    sense: ElevationSense.DOWN,
    unit,
    samples: body.map(sampleOf),
  };
  return { format, cuts: [cut], notices: tiltDeg ? [notice] : [] };
}

export function readSplat(all: Line[], { fileName }: PatternOptions): RawPattern | null {
  // A semicolon starts a comment.
  const lines = all
    .map(({ row, text }) => ({ row, text: text.replace(/;\s?\p{L}.*/u, '').trim() }))
    .filter(({ text }) => text);
  const [head = [], ...rows] = lines.map(numbersOf);
  const pairs = rows.filter((row): row is number[] => row.length === 2 && !row.includes(null));
  const isField = pairs.every(([, value]) => value >= 0 && value <= 1);
  if (head.length === 0 || head.includes(null) || pairs.length < 3 || pairs.length < rows.length * 0.9 || !isField)
    return null;
  const angles = pairs.map(([angleDeg]) => angleDeg);
  if (angles.some((angleDeg, at) => angleDeg <= angles[at - 1])) return null;
  const isElevations = angles.every((angleDeg) => Math.abs(angleDeg) <= 90);
  if (head.length === 1 && !(isElevations && angles[0] < 0)) return readAzimuths(lines, /\.az$/i.test(fileName ?? ''));
  // In a plain table, the first line would be in order with the rest.
  return isElevations && head.length <= 2 && head[0]! >= angles[0] ? readElevations(lines) : null;
}
