// From a cut's attenuations to the points that a station takes.
import { decimal, type Text } from '../../../../language/text';
import { round } from '../../../../radio/geo/location';
import type { PatternPoint } from '../../../../radio/propagation/antenna-pattern';
import type { VerticalPoint } from '../../../../radio/propagation/vertical-pattern';
import { FileError } from '../../importer';
import { type Attenuations, strongestOf } from './attenuations';
import { MAX_DIRECTIONS, TOO_LARGE } from './lines';
import { type Cut, ElevationSense, placeOf, type Sample, signedDeg } from './pattern';

/** A wider gap is half a pattern, or a file cut short. */
const MAX_GAP_DEG = 90;
/** Less than this is rounding. */
const ROUNDING_DB = 0.1;
/** A beam farther from the horizon means that the angles start from the zenith. */
const STEEPEST_BEAM_DEG = 45;

/** Pairs of angle and attenuation, in order. `turn` gives each angle as it is stored. */
function pairsOf(cut: Cut, samples: Sample[], turn: (angleDeg: number) => number): number[][] {
  const byAngle = new Map<number, number>();
  for (const { row, angleDeg: given, value } of samples) {
    const [angleDeg, attenuationDb] = [turn(given) + 0, round(value, 4) + 0];
    if ((byAngle.get(angleDeg) ?? attenuationDb) !== attenuationDb) {
      throw new FileError(
        {
          es: `la dirección ${given}° ya figura con otro valor`,
          en: `the direction ${given}° is already given with another value`,
        },
        placeOf(cut, row),
      );
    }
    byAngle.set(angleDeg, attenuationDb);
  }
  if (byAngle.size > MAX_DIRECTIONS) throw new FileError(TOO_LARGE);
  return [...byAngle].sort(([a], [b]) => a - b);
}

function requireAngles({ cut, samples }: Attenuations): void {
  const wrong = samples.find(({ angleDeg }) => angleDeg < -180 || angleDeg > 360);
  if (!wrong) return;
  throw new FileError(
    {
      es: `${wrong.angleDeg}° no es un acimut ni una elevación`,
      en: `${wrong.angleDeg}° is not an azimuth or an elevation`,
    },
    placeOf(cut, wrong.row),
  );
}

export function horizontalPoints(read: Attenuations, isCounterclockwise: boolean, notices: Text[]): PatternPoint[] {
  requireAngles(read);
  const pairs = pairsOf(
    read.cut,
    read.samples,
    (given) => round(((isCounterclockwise ? -given : given) + 720) % 360, 4) % 360,
  );
  for (const [index, [from]] of pairs.entries()) {
    const to = pairs[index + 1]?.[0] ?? pairs[0][0] + 360;
    if (to - from <= MAX_GAP_DEG) continue;
    throw new FileError(
      {
        es: `no hay valores entre ${from}° y ${round(to % 360, 4)}°; se necesita el diagrama horizontal completo`,
        en: `there are no values between ${from}° and ${round(to % 360, 4)}°; the whole horizontal pattern is needed`,
      },
      placeOf(read.cut),
    );
  }
  const peakDb = strongestOf(read.samples).value;
  if (peakDb > ROUNDING_DB) {
    const shown = decimal(peakDb, 2);
    notices.push({
      es: `ninguna dirección llega a 0 dB: la más fuerte queda ${shown.es} dB bajo la PER, como ocurre con un haz inclinado`,
      en: `no direction reaches 0 dB: the strongest is ${shown.en} dB below the ERP, as with a tilted beam`,
    });
  }
  return pairs.map(([azimuthDeg, attenuationDb]) => ({ azimuthDeg, attenuationDb }));
}

/** Of a whole circle, the front half, unless the beam is plainly in the back one. */
function beamHalf(samples: Sample[]): Sample[] {
  const signed = samples.map((sample) => ({ ...sample, angleDeg: signedDeg(sample.angleDeg) }));
  const front = signed.filter(({ angleDeg }) => Math.abs(angleDeg) <= 90);
  const back = signed
    .filter(({ angleDeg }) => Math.abs(angleDeg) >= 90)
    .map((sample) => ({ ...sample, angleDeg: Math.sign(sample.angleDeg) * 180 - sample.angleDeg }));
  const peakDb = (half: Sample[]): number => Math.min(...half.map(({ value }) => value));
  return peakDb(back) < peakDb(front) - 3 ? back : front;
}

/** Makers often count downward, even under the word "elevation". Such a table has its beam or most of its angles above 0. */
function senseOf({ cut, samples }: Attenuations, half: Sample[]): ElevationSense {
  const byAngle = new Map(half.map(({ angleDeg, value }) => [angleDeg, value]));
  const isSymmetric = half.every(
    ({ angleDeg, value }) => Math.abs((byAngle.get(-angleDeg) ?? Infinity) - value) <= ROUNDING_DB,
  );
  const beamDeg = strongestOf(half).angleDeg;
  const leansPositive =
    Math.max(...byAngle.keys()) > -Math.min(...byAngle.keys()) || samples.some(({ angleDeg }) => angleDeg > 180);
  if (isSymmetric || beamDeg < 0 || (beamDeg === 0 && !leansPositive)) return ElevationSense.UP;
  throw new FileError(
    {
      es: `los ángulos positivos de «${cut.name}» pueden estar sobre el horizonte (elevations=up) o bajo él (elevations=down), y su haz está a ${beamDeg}°; indique elevations`,
      en: `the positive angles of "${cut.name}" may be above the horizon (elevations=up) or below it (elevations=down), and its beam is at ${beamDeg}°; give elevations`,
    },
    placeOf(cut),
  );
}

/** Relative to its own strongest point, since the horizontal pattern says how strong that direction is. */
export function verticalPoints(
  read: Attenuations,
  given: ElevationSense | null | undefined,
): { points: VerticalPoint[]; sense: ElevationSense } {
  requireAngles(read);
  const { cut } = read;
  const half = beamHalf(read.samples);
  if (half.length < 3 || half.every(({ value }) => value === half[0].value)) {
    throw new FileError(
      {
        es: 'el corte vertical es plano o tiene menos de tres puntos',
        en: 'the vertical cut is flat or has fewer than three points',
      },
      placeOf(cut),
    );
  }
  const beam = strongestOf(half);
  if (Math.abs(beam.angleDeg) > STEEPEST_BEAM_DEG) {
    throw new FileError(
      {
        es: `el haz del corte vertical está a ${beam.angleDeg}°; sus ángulos deben partir del horizonte`,
        en: `the vertical cut's beam is at ${beam.angleDeg}°; its angles must start from the horizon`,
      },
      placeOf(cut, beam.row),
    );
  }
  const sense = given ?? cut.sense ?? senseOf(read, half);
  const relative = half.map((sample) => ({ ...sample, value: sample.value - beam.value }));
  const pairs = pairsOf(cut, relative, (angleDeg) => round(sense === ElevationSense.UP ? angleDeg : -angleDeg, 4));
  return { points: pairs.map(([elevationDeg, attenuationDb]) => ({ elevationDeg, attenuationDb })), sense };
}
