// EDX: a name, the gain in dBi, and 1 for field or 2 for dB; the azimuths; 999; the counts of slices and of elevations;
// and each slice's azimuth and its elevations, which are positive above the horizon.
import { FileError } from '../../importer';
import { DIPOLE_GAIN_DBI } from '../../tables/units';
import { numbersOf, sampleOf } from './lines';
import {
  type Cut,
  ElevationSense,
  type Line,
  PatternFormat,
  PatternPlane,
  PatternUnit,
  type RawPattern,
  type Sample,
  signedDeg,
  unreadable,
} from './pattern';

const HEAD_END = /[,;\s'"]([+-]?\d{1,3}(?:\.\d*)?)[,;\s]{1,3}([12])$/;

function slicesOf([counts, ...lines]: Line[]): { azimuthDeg: number; samples: Sample[] }[] {
  if (!counts) return [];
  const { angleDeg: sliceCount, value: size } = sampleOf(counts);
  if (sliceCount === 0 || size === 0) return [];
  if (
    ![sliceCount, size].every((count) => Number.isInteger(count) && count > 0) ||
    lines.length !== sliceCount * (size + 1)
  ) {
    throw new FileError(
      {
        es: `se anuncian ${sliceCount} cortes verticales de ${size} elevaciones, y siguen ${lines.length} líneas`,
        en: `${sliceCount} vertical slices of ${size} elevations are announced, and ${lines.length} lines follow`,
      },
      { row: counts.row },
    );
  }
  return Array.from({ length: sliceCount }, (_, at) => {
    const [head, ...body] = lines.slice(at * (size + 1), (at + 1) * (size + 1));
    const [azimuthDeg = null] = numbersOf(head);
    if (azimuthDeg === null) throw unreadable(head, { es: 'el acimut de un corte', en: "a slice's azimuth" });
    return { azimuthDeg, samples: body.map(sampleOf) };
  });
}

export function readEdx([head, ...lines]: Line[]): RawPattern | null {
  const [, gainDbi, key] = HEAD_END.exec(head?.text ?? '') ?? [];
  const end = lines.findIndex(({ text }) => /^999(\.0*)?$/.test(text));
  if (!key || (end < 0 && !head.text.startsWith("'"))) return null;
  const cutOf = (name: string, plane: PatternPlane, samples: Sample[]): Cut => {
    // Its decibels may be relative or a gain.
    const decibels = samples.some(({ value }) => value > 0) ? PatternUnit.LEVEL : PatternUnit.DB;
    return { name, plane, samples, sense: ElevationSense.UP, unit: key === '1' ? PatternUnit.FIELD : decibels };
  };
  const azimuths = (end < 0 ? lines : lines.slice(0, end)).map(sampleOf);
  const beamDeg = [...azimuths].sort((a, b) => b.value - a.value)[0]?.angleDeg ?? 0;
  const offBeam = ({ azimuthDeg }: { azimuthDeg: number }): number =>
    Math.abs(signedDeg((azimuthDeg - beamDeg + 720) % 360));
  const slices = (end < 0 ? [] : slicesOf(lines.slice(end + 1))).sort((a, b) => offBeam(a) - offBeam(b));
  const nameOf = ({ azimuthDeg }: { azimuthDeg: number }): string => `VERTICAL ${azimuthDeg}°`;
  const how = {
    es: 'se usa el corte más cercano al haz principal',
    en: 'the slice nearest the strongest beam is used',
  };
  return {
    format: PatternFormat.EDX,
    cuts: [
      cutOf('HORIZONTAL', PatternPlane.HORIZONTAL, azimuths),
      ...slices.slice(0, 1).map((slice) => cutOf(nameOf(slice), PatternPlane.VERTICAL, slice.samples)),
    ],
    gainDbd: Number(gainDbi) - DIPOLE_GAIN_DBI,
    notices: [],
    unread: slices.length > 1 ? [{ column: slices.slice(1, 13).map(nameOf).join(', '), takenAs: null, how }] : [],
  };
}
