// NSMA WG16.99.050 and TIA-804: lines of `KEY:,value`, and after each PATCUT its angles and values. Elevations are
// positive above the horizon.
import type { Text } from '../../../../language/text';
import { type ColumnUse, FileError } from '../../importer';
import { DIPOLE_GAIN_DBI } from '../../tables/units';
import {
  type Cut,
  decimalOf,
  ElevationSense,
  type Line,
  PatternFormat,
  PatternPlane,
  PatternUnit,
  type RawPattern,
  type Sample,
  unreadable,
} from './pattern';

const { HORIZONTAL, VERTICAL } = PatternPlane;
const PLANES = new Map(Object.entries({ AZ: HORIZONTAL, H: HORIZONTAL, EL: VERTICAL, V: VERTICAL }));
const UNITS = new Map(
  Object.entries({ DBR: PatternUnit.DB, DBD: PatternUnit.DBD, DBI: PatternUnit.DBI, LIN: PatternUnit.FIELD }),
);
const KEYED = /^([A-Z][A-Z\d]{4,5}):[,;\s]*(.*)$/i;

const OTHER_CUT: Text = {
  es: 'no es un corte horizontal ni vertical',
  en: 'it is neither a horizontal nor a vertical cut',
};
const CROSS_POLAR: Text = { es: 'es de polarización cruzada', en: 'it is cross-polar' };

interface Block {
  kind: string;
  frequency?: string;
  polarization?: string;
  count?: number | null;
  samples: Sample[];
}

/** A third number is the phase. */
function sampleOf(line: Line): Sample {
  const [angleDeg, value = null] = line.text.split(/[,;\t]/).map(decimalOf);
  if (angleDeg === null || value === null)
    throw unreadable(line, { es: 'un ángulo y un valor', en: 'an angle and a value' });
  return { row: line.row, angleDeg, value };
}

function blocksOf(lines: Line[]): { blocks: Block[]; keys: Map<string, string> } {
  const keys = new Map<string, string>();
  const blocks: Block[] = [];
  for (const { row, text: whole } of lines) {
    // An exclamation mark starts a comment.
    const text = whole.split('!')[0].trim();
    const [, key, value] = KEYED.exec(text.toUpperCase()) ?? [];
    const block = blocks.at(-1);
    if (key === 'ENDFIL') break;
    if (key === 'PATCUT') blocks.push({ kind: value, frequency: keys.get('PATFRE'), samples: [] });
    else if (block && key === 'POLARI') block.polarization = value;
    else if (block && key === 'NUPOIN') block.count = decimalOf(value);
    else if (key) keys.set(key, value);
    else if (block && text) block.samples.push(sampleOf({ row, text }));
  }
  return { blocks, keys };
}

export function readNsma(lines: Line[]): RawPattern | null {
  if (!lines.some(({ text }) => /^PATCUT:/i.test(text))) return null;
  const { blocks, keys } = blocksOf(lines);
  const [gainUnit, patternUnit] = (keys.get('GUNITS') ?? '').split('/').map((each) => each.trim());
  const cuts: Cut[] = [];
  const unread: ColumnUse[] = [];
  for (const { kind, frequency, polarization, count, samples } of blocks) {
    const name = [kind, polarization, frequency && `${frequency} MHz`].filter(Boolean).join(' ');
    if (count && count !== samples.length) {
      throw new FileError({
        es: `el corte ${name} anuncia ${count} puntos y tiene ${samples.length}`,
        en: `the cut ${name} announces ${count} points and has ${samples.length}`,
      });
    }
    const plane = PLANES.get(kind);
    const [own, measured = own] = (polarization ?? '').split('/').map((each) => each.trim());
    if (!plane || own !== measured) unread.push({ column: name, takenAs: null, how: plane ? CROSS_POLAR : OTHER_CUT });
    else cuts.push({ name, plane, samples, sense: ElevationSense.UP, unit: UNITS.get(patternUnit) });
  }
  const gain = /^DB[DI]$/.test(gainUnit) ? decimalOf(keys.get('MDGAIN')?.split(',')[0] ?? '') : null;
  const gainDbd = gain === null ? undefined : gain - (gainUnit === 'DBI' ? DIPOLE_GAIN_DBI : 0);
  return { format: PatternFormat.NSMA, cuts, gainDbd, notices: [], unread };
}
