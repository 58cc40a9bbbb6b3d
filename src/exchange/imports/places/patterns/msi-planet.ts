// MSI Planet: keywords, then a HORIZONTAL and a VERTICAL block of angles and dB below the maximum.
import type { Text } from '../../../../language/text';
import { sampleOf } from './azimuth-table';
import {
  decimalOf,
  DIPOLE_GAIN_DBI,
  type Line,
  PatternFormat,
  PatternUnit,
  type RawPattern,
  unreadable,
} from './pattern';

export const HORIZONTAL = /^HORIZONTAL[\s,;]+(\d+)$/i;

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

export function readMsiPlanet(lines: Line[]): RawPattern {
  const start = lines.findIndex(({ text }) => HORIZONTAL.test(text));
  const rest = lines.slice(start + 1);
  const end = rest.findIndex(({ text }) => /^(VERTICAL|COMMENT|END)\b/i.test(text));
  const samples = (end < 0 ? rest : rest.slice(0, end)).map((line) => sampleOf(line));
  const declared = Number(HORIZONTAL.exec(lines[start].text)![1]);
  const notices: Text[] = [];
  if (samples.length !== declared) {
    notices.push({
      es: `el bloque horizontal anuncia ${declared} líneas y tiene ${samples.length}`,
      en: `the horizontal block announces ${declared} lines and has ${samples.length}`,
    });
  }
  return { format: PatternFormat.MSI_PLANET, samples, unit: PatternUnit.DB, gainDbd: gainOf(lines, notices), notices };
}
