// From a file's values to decibels below the maximum.
import { decimal, type Text } from '../../../../language/text';
import { FileError } from '../../importer';
import { DIPOLE_GAIN_DBI, PatternUnit, type RawPattern } from './pattern';

/** The most that a station's pattern takes. A null has no finite value. */
const DEEPEST_DB = 100;
/** Less than this at the maximum is rounding. */
const ROUNDING_DB = 0.1;

function unitOf(least: number, most: number, notices: Text[]): PatternUnit {
  if (most <= 0) return PatternUnit.DB;
  if (least > 0 && most === 1) {
    notices.push({
      es: 'los valores no tienen unidad y llegan a 1; se leyeron como campo relativo',
      en: 'the values have no unit and reach 1; they were read as relative field',
    });
    return PatternUnit.FIELD;
  }
  if (least === 0 && most > 1 && most < DEEPEST_DB) {
    notices.push({
      es: 'los valores no tienen unidad y parten de 0; se leyeron como atenuación en dB',
      en: 'the values have no unit and start from 0; they were read as attenuation in dB',
    });
    return PatternUnit.DB;
  }
  throw new FileError({
    es: `los valores van de ${least} a ${most} y su unidad no es segura; indique unit: DB, DBD, DBI, FIELD o PERCENT`,
    en: `the values run from ${least} to ${most} and their unit is not certain; give unit: DB, DBD, DBI, FIELD or PERCENT`,
  });
}

export function attenuationsOf(
  raw: RawPattern,
  given: PatternUnit | null | undefined,
): { attenuationsDb: number[]; gainDbd?: number; notices: Text[] } {
  const values = raw.samples.map(({ value }) => value);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const notices: Text[] = [];
  const unit = given ?? raw.unit ?? unitOf(least, most, notices);
  if (unit === PatternUnit.DBD || unit === PatternUnit.DBI) {
    const attenuationsDb = values.map((value) => Math.min(most - value, DEEPEST_DB));
    // A table headed dBi whose maximum is 0 is a relative one.
    return {
      attenuationsDb,
      gainDbd: most === 0 ? undefined : most - (unit === PatternUnit.DBI ? DIPOLE_GAIN_DBI : 0),
      notices,
    };
  }
  const full = unit === PatternUnit.PERCENT ? 100 : 1;
  if (unit === PatternUnit.DB ? least < 0 && most > 0 : least < 0 || most > full) {
    throw new FileError({
      es: `los valores van de ${least} a ${most}, lo que no corresponde a ${unit}; corríjalos o indique otra unidad con unit`,
      en: `the values run from ${least} to ${most}, which does not fit ${unit}; correct them, or give another unit`,
    });
  }
  const attenuationsDb = values.map((value) =>
    Math.min(unit === PatternUnit.DB ? Math.abs(value) : -20 * Math.log10(value / full), DEEPEST_DB),
  );
  const peakDb = Math.min(...attenuationsDb);
  if (peakDb > ROUNDING_DB) {
    const shown = decimal(peakDb, 2);
    notices.push({
      es: `ninguna dirección llega a 0 dB: la más fuerte queda ${shown.es} dB bajo la PER, como ocurre con un haz inclinado`,
      en: `no direction reaches 0 dB: the strongest is ${shown.en} dB below the ERP, as with a tilted beam`,
    });
  }
  return { attenuationsDb, gainDbd: raw.gainDbd, notices };
}
