// From a file's values to decibels below the maximum.
import { decimal, type Text } from '../../../../language/text';
import { FileError } from '../../importer';
import { DIPOLE_GAIN_DBI } from '../../tables/units';
import { type Cut, PatternUnit, placeOf, type Sample, signedDeg } from './pattern';

/** The most that a station's pattern takes. A null has no finite value. */
const DEEPEST_DB = 100;
/** An attenuation that never comes nearer to 0 than this may well be a gain. */
const FARTHEST_PEAK_DB = 1;
const { DB, DBD, DBI, FIELD, PERCENT, LEVEL, POWER, FIELD_STRENGTH } = PatternUnit;

/** A cut whose values are attenuations in dB. */
export interface Attenuations {
  cut: Cut;
  samples: Sample[];
  unit: PatternUnit;
  gainDbd?: number;
  notices: Text[];
}

/** Positive decibels with no word for their meaning: an attenuation is 0 in the beam, and a gain is highest there. */
function signlessUnit(cut: Cut, least: number, most: number, notices: Text[]): PatternUnit {
  const angleOf = (value: number): number => cut.samples.find((sample) => sample.value === value)!.angleDeg;
  const offZero = ({ angleDeg }: Sample): number => Math.abs(signedDeg(angleDeg));
  const ahead = cut.samples.reduce((nearest, sample) => (offZero(sample) < offZero(nearest) ? sample : nearest));
  const readings = {
    es: `como atenuación (unit=DB), el haz apunta a ${angleOf(least)}°; como ganancia (unit=LEVEL), a ${angleOf(most)}°`,
    en: `as attenuation (unit=DB) the beam points to ${angleOf(least)}°; as gain (unit=LEVEL), to ${angleOf(most)}°`,
  };
  if (cut.isGainLike || least > FARTHEST_PEAK_DB || ahead.value - least > 0.75 * (most - least)) {
    throw new FileError(
      {
        es: `los valores de «${cut.name}» tienen dos lecturas: ${readings.es}; indique unit`,
        en: `the values of "${cut.name}" have two readings: ${readings.en}; give unit`,
      },
      placeOf(cut),
    );
  }
  notices.push({
    es: `los valores no dicen qué son y parten de 0; se leyeron como atenuación en dB: ${readings.es}`,
    en: `the values do not say what they are and start from 0; they were read as attenuation in dB: ${readings.en}`,
  });
  return DB;
}

function unitOf(cut: Cut, least: number, most: number, notices: Text[]): PatternUnit {
  if ((cut.unit === PERCENT && most <= 1) || (cut.unit === FIELD && most === 100)) {
    notices.push({
      es: `el campo relativo llega a ${most}; se leyó de 0 a ${most > 1 ? 100 : 1}`,
      en: `the relative field reaches ${most}; it was read from 0 to ${most > 1 ? 100 : 1}`,
    });
    return most > 1 ? PERCENT : FIELD;
  }
  if (cut.unit) return cut.unit;
  if (most <= 0 || (cut.isDecibels && least < 0)) return DB;
  if (cut.isDecibels || (least === 0 && most > 1 && most < DEEPEST_DB)) return signlessUnit(cut, least, most, notices);
  if (least > 0 && most === 1) {
    notices.push({
      es: 'los valores no tienen unidad y llegan a 1; se leyeron como campo relativo',
      en: 'the values have no unit and reach 1; they were read as relative field',
    });
    return FIELD;
  }
  const units = Object.values(PatternUnit).join(', ');
  throw new FileError(
    {
      es: `los valores van de ${least} a ${most} y su unidad no es segura; indique unit: ${units}`,
      en: `the values run from ${least} to ${most} and their unit is not certain; give unit: ${units}`,
    },
    placeOf(cut),
  );
}

/** Null where the values do not fit the unit. */
function converterOf(unit: PatternUnit, least: number, most: number): ((value: number) => number) | null {
  if (unit === DBD || unit === DBI || unit === LEVEL) return (value) => most - value;
  if (unit === DB) return least < 0 && most > 0 ? null : Math.abs;
  const full = { [FIELD]: 1, [PERCENT]: 100, [POWER]: most, [FIELD_STRENGTH]: most }[unit];
  return least < 0 || most > full || most === 0
    ? null
    : (value) => (unit === POWER ? 10 : 20) * Math.log10(full / value);
}

export function attenuationsOf(cut: Cut, given: PatternUnit | null | undefined): Attenuations {
  if (cut.samples.length === 0)
    throw new FileError({ es: 'el diagrama no tiene valores', en: 'the pattern has no values' });
  const values = cut.samples.map(({ value }) => value);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const notices: Text[] = [];
  const unit = given ?? unitOf(cut, least, most, notices);
  const convert = converterOf(unit, least, most);
  if (!convert) {
    const [from, to] = [decimal(least, 4), decimal(most, 4)];
    throw new FileError(
      {
        es: `los valores van de ${from.es} a ${to.es}, lo que no corresponde a ${unit}; corríjalos o indique otra unidad con unit`,
        en: `the values run from ${from.en} to ${to.en}, which does not fit ${unit}; correct them, or give another unit`,
      },
      placeOf(cut),
    );
  }
  const samples = cut.samples.map((sample) => ({ ...sample, value: Math.min(convert(sample.value), DEEPEST_DB) }));
  // A table headed dBi whose maximum is 0 is a relative one.
  const isGain = (unit === DBD || unit === DBI) && most !== 0;
  return { cut, samples, unit, gainDbd: isGain ? most - (unit === DBI ? DIPOLE_GAIN_DBI : 0) : undefined, notices };
}

/** Of equally strong samples, the nearest to 0°. */
export function strongestOf(samples: Sample[]): Sample {
  const offZero = ({ angleDeg }: Sample): number => Math.abs(signedDeg(angleDeg));
  return samples.reduce((best, each) => ((each.value - best.value || offZero(each) - offZero(best)) < 0 ? each : best));
}
