// One latitude or longitude, as people type it.
import { fold, refuse } from '../../language/typed-text';

export type Axis = 'latitude' | 'longitude';

export interface Angle {
  degrees: number;
  /** Whether a sign or a hemisphere was given. */
  isSigned: boolean;
  /** Known when a hemisphere was given. */
  axis?: Axis;
  /** 1 for decimal degrees, 2 with minutes, 3 with seconds. */
  partCount: number;
}

export const MAX_COORDINATE_LENGTH = 200;

const NUMBER = String.raw`(\d+(?:[.,]\d+)?)`;
const ANGLE = new RegExp(
  String.raw`^([nsew])? ?([+-])? ?${NUMBER}(?:(?: ?° ?|[ :-])${NUMBER}(?:(?: ?' ?|[ :-])${NUMBER} ?["']?| ?')?| ?°)? ?([nsew])?$`,
);

/** With °, ' and " for all their look-alikes, and one letter for a hemisphere. */
export function plainCoordinates(text: string): string {
  const marked = text
    .replace(/[º˚ª*^⁰]/g, '°')
    .replace(/[′’‘´`ʹʼ]/g, "'")
    .replace(/[″“”¨ʺ]|' ?'/g, '"')
    .replace(/(\d) ?[dg] ?(\d+) ?m ?([\d.,]+) ?s(?= ?[NSEWO])/g, `$1°$2'$3"`)
    .replace(/(\d)o(?= ?\d+([.,]\d+)? ?')/g, '$1°');
  return fold(marked)
    .replace(/^[+-]?\d[.,]\d+e[+-]\d\d$/, (scientific) => String(Number(scientific.replace(',', '.'))))
    .replace(/\b(latitude?|longitude?|lat|long?|lng)\b\.? ?[:=]?/g, ' ')
    .replace(/grados?|degrees?|deg|(?<=\d)d(?![a-z])/g, '°')
    .replace(/minutos?|minutes?|min|(?<=\d)m(?![a-z])/g, "'")
    .replace(/segundos?|seconds?|se[gc]/g, '"')
    .replace(/(?<![a-z])(sur|sud|south|norte|north|oeste|west|este|east|[nsewo])(?![a-z])\.?/g, (word) =>
      word[0].replace('o', 'w'),
    )
    .replace(/(\d)(["'°])[.,](\d+)(?=[ nsew]|$)(?! ?[\d°])/g, '$1.$3$2')
    .replace(/[()[\]]/g, ' ')
    .replace(/ +/g, ' ')
    .trim();
}

/** Null when text from `plainCoordinates` is not one angle. */
export function angleOf(plain: string): Angle | null {
  const [matched, before, sign, ...rest] = ANGLE.exec(plain) ?? [];
  const after = rest.pop();
  if (!matched || (before && after)) return null;
  const parts = rest.filter((part) => part !== undefined).map((part) => Number(part.replace(',', '.')));
  const [whole, minutes = 0, seconds = 0] = parts;
  // Exactly 60 is what rounding leaves in 59′60″, and it carries.
  if (minutes + seconds / 60 > 60 || seconds > 60 || !parts.slice(0, -1).every(Number.isInteger)) return null;
  const hemisphere = before ?? after;
  const isSouthOrWest = hemisphere === 's' || hemisphere === 'w';
  if (hemisphere && sign && (sign === '-') !== isSouthOrWest) return null;
  const size = whole + minutes / 60 + seconds / 3600;
  if (size > 180) return null;
  return {
    degrees: (sign === '-' || isSouthOrWest ? -size : size) + 0,
    isSigned: Boolean(sign ?? hemisphere),
    axis: hemisphere ? ('ns'.includes(hemisphere) ? 'latitude' : 'longitude') : undefined,
    partCount: parts.length,
  };
}

/** DDMMSS with no marks, as 181230 for 18°12′30″, set apart. Six digits can be no count of degrees. */
function unpacked(text: string): string {
  return text.replace(
    /^([NSEWO]? ?[+-]?)(0?\d\d)([0-5]\d)([0-5]\d(?:[.,]\d{1,2}|[.,]\d{4,})?)( ?[NSEWO])?$/i,
    '$1$2 $3 $4$5',
  );
}

/** Reads a number or text. A point or a comma is always a decimal mark here. Throws a ValueError. */
export function readAngle(value: unknown, axis: Axis): Angle {
  let angle: Angle | null = null;
  if (typeof value === 'number' && Math.abs(value) <= 180)
    angle = { degrees: value, isSigned: value < 0, partCount: 1 };
  else if (String(value).length <= MAX_COORDINATE_LENGTH) angle = angleOf(plainCoordinates(unpacked(String(value))));
  if (angle && (angle.axis ?? axis) === axis && Math.abs(angle.degrees) <= (axis === 'latitude' ? 90 : 180))
    return angle;
  return refuse(
    value,
    axis === 'latitude'
      ? { es: 'no es una latitud como -17,7833 o 17°47′00″ S', en: 'is not a latitude such as -17.7833 or 17°47′00″ S' }
      : {
          es: 'no es una longitud como -63,1822 o 63°10′56″ O',
          en: 'is not a longitude such as -63.1822 or 63°10′56″ W',
        },
  );
}
