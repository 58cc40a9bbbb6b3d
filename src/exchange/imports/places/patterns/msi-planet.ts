// MSI Planet: keywords, then a HORIZONTAL and a VERTICAL block of angles and dB below the maximum.
// Vertical angles run downward from the horizon, so 90° is the ground and 270° the zenith.
import type { Text } from '../../../../language/text';
import { FileError } from '../../importer';
import { DIPOLE_GAIN_DBI } from '../../tables/units';
import { sampleOf } from './lines';
import {
  decimalOf,
  ElevationSense,
  type Line,
  PatternPlane,
  PatternFormat,
  PatternUnit,
  type RawPattern,
  unreadable,
} from './pattern';

const BLOCK = /^(HORIZONTAL|VERTICAL)[\s,;]+(\d+)$/i;

function gainOf(lines: Line[], notices: Text[]): number | undefined {
  const line = lines.find(({ text }) => /^GAIN\b.*\d/i.test(text));
  if (!line) return undefined;
  const gain = decimalOf(line.text.replace(/^GAIN|\(?dB[id]?\)?|[;:]/gi, '').trim());
  if (gain === null) throw unreadable(line, { es: 'una ganancia en dBd o dBi', en: 'a gain in dBd or dBi' });
  if (/dBi/i.test(line.text)) return gain - DIPOLE_GAIN_DBI;
  if (!/dBd/i.test(line.text)) {
    notices.push({
      es: 'la ganancia no dice si está en dBd o dBi; se leyó en dBd, como dispone el formato',
      en: 'the gain does not say whether it is in dBd or dBi; it was read as dBd, as the format lays down',
    });
  }
  return gain;
}

export function readMsiPlanet(lines: Line[]): RawPattern | null {
  if (!lines.some(({ text }) => BLOCK.test(text))) return null;
  const raw: Required<Omit<RawPattern, 'gainDbd' | 'rotationDeg'>> = {
    format: PatternFormat.MSI_PLANET,
    cuts: [],
    notices: [],
    unread: [],
  };
  for (const plane of Object.values(PatternPlane)) {
    const start = lines.findIndex(({ text }) => BLOCK.exec(text)?.[1].toUpperCase() === plane);
    if (start < 0) continue;
    const rest = lines.slice(start + 1);
    const end = rest.findIndex(({ text }) => /^(HORIZONTAL|VERTICAL|COMMENT|END)\b/i.test(text));
    const block = end < 0 ? rest : rest.slice(0, end);
    const declared = Number(BLOCK.exec(lines[start].text)![2]);
    if (block.length !== declared) {
      raw.notices.push({
        es: `el bloque ${plane.toLowerCase()} anuncia ${declared} líneas y tiene ${block.length}`,
        en: `the ${plane.toLowerCase()} block announces ${declared} lines and has ${block.length}`,
      });
    }
    try {
      raw.cuts.push({
        name: plane,
        plane,
        samples: block.map(sampleOf),
        unit: PatternUnit.DB,
        sense: ElevationSense.DOWN,
      });
    } catch (error) {
      // A damaged vertical block does not cost the horizontal one.
      if (!(error instanceof FileError) || raw.cuts.length === 0) throw error;
      raw.unread.push({ column: plane, takenAs: null, how: error.text });
    }
  }
  return { ...raw, gainDbd: gainOf(lines, raw.notices) };
}
