// Which of a file's cuts is the horizontal pattern, and which the vertical one. An elevation cut is never the horizontal one.
import type { Text } from '../../../../language/text';
import { wordsOf } from '../../../../language/typed-text';
import { type ColumnUse, FileError } from '../../importer';
import { type Attenuations, attenuationsOf, strongestOf } from './attenuations';
import { type Cut, type PatternOptions, PatternPlane, placeOf, signedDeg } from './pattern';

const { HORIZONTAL, VERTICAL } = PatternPlane;
/** Two columns agree within rounding: of decibels near the beam, and of relative field near a null. */
const SAME_DB = 0.6;
const SAME_FIELD = 0.02;

const TWO_PLANES: Text = {
  es: 'puede ser el diagrama horizontal (plane=horizontal) o un corte de elevación (plane=vertical)',
  en: 'may be the horizontal pattern (plane=horizontal) or an elevation cut (plane=vertical)',
};

export const unreadCut = ({ sheet, name }: Cut, how: Text): ColumnUse => ({ sheet, column: name, takenAs: null, how });

/** A beam under 40° wide along the antenna's axis: usual in elevation, and rare in azimuth for television. */
function looksLikeElevation(cut: Cut, { unit }: PatternOptions): boolean {
  const { samples } = attenuationsOf(cut, unit);
  const offAxis = (angleDeg: number): number => 90 - Math.abs(90 - Math.abs(signedDeg(angleDeg)));
  const peakDb = strongestOf(samples).value;
  return (
    samples.some(({ angleDeg }) => offAxis(angleDeg) >= 10 && offAxis(angleDeg) <= 30) &&
    samples.every(({ angleDeg, value }) => offAxis(angleDeg) < 20 || value >= peakDb + 6)
  );
}

function planeOf(cut: Cut, options: PatternOptions): PatternPlane | undefined {
  if (cut.plane ?? cut.isDisputed ?? false) return cut.plane;
  if (options.plane) return undefined;
  const angles = cut.samples.map(({ angleDeg }) => angleDeg);
  if (angles.every((angleDeg) => Math.abs(angleDeg) <= 90))
    return angles.some((angleDeg) => angleDeg < 0) ? VERTICAL : undefined;
  return looksLikeElevation(cut, options) ? undefined : HORIZONTAL;
}

function cutsByPlane(cuts: Cut[], options: PatternOptions, unread: ColumnUse[]): Map<PatternPlane, Cut[]> {
  const planes = cuts.map((cut) => planeOf(cut, options));
  const inPlane = (plane?: PatternPlane): Cut[] => cuts.filter((_, at) => planes[at] === plane);
  const { plane } = options;
  const open = inPlane(undefined);
  if (plane) {
    const taken = inPlane(plane).length > 0 ? inPlane(plane) : open;
    if (taken.length === 0) {
      const [asked, other] = (plane === VERTICAL ? [VERTICAL, HORIZONTAL] : [HORIZONTAL, VERTICAL]).map((each) =>
        each.toLowerCase(),
      );
      throw new FileError({
        es: `el archivo tiene solo un diagrama ${other}, y se pidió el ${asked}`,
        en: `the file has only a ${other} pattern, and the ${asked} one was asked for`,
      });
    }
    const how = { es: 'se pidió un solo plano', en: 'only one plane was asked for' };
    unread.push(...cuts.filter((cut) => !taken.includes(cut)).map((cut) => unreadCut(cut, how)));
    return new Map([[plane, taken]]);
  }
  if (open.length > 0 && inPlane(HORIZONTAL).length === 0) {
    const { name } = open[0];
    throw new FileError(
      { es: `«${name}» ${TWO_PLANES.es}; indique plane`, en: `"${name}" ${TWO_PLANES.en}; give plane` },
      placeOf(open[0]),
    );
  }
  unread.push(...open.map((cut) => unreadCut(cut, TWO_PLANES)));
  return new Map([HORIZONTAL, VERTICAL].map((each) => [each, inPlane(each)]));
}

function agree(a: Attenuations, b: Attenuations): boolean {
  const [first, second] = [a, b].map(({ samples }) => {
    const peakDb = strongestOf(samples).value;
    return new Map(samples.map(({ angleDeg, value }) => [signedDeg(angleDeg), value - peakDb]));
  });
  const pairs = [...first].flatMap(([angleDeg, db]) => (second.has(angleDeg) ? [[db, second.get(angleDeg)!]] : []));
  const fieldOf = (db: number): number => 10 ** (-db / 20);
  return (
    pairs.length > 1 &&
    pairs.every(([x, y]) => Math.abs(x - y) <= SAME_DB || Math.abs(fieldOf(x) - fieldOf(y)) <= SAME_FIELD)
  );
}

function narrowed(cuts: Cut[], column: string | null | undefined): Cut[] {
  const named = cuts.filter(({ name, sheet }) => column && [name, sheet ?? ''].map(wordsOf).includes(wordsOf(column)));
  return named.length > 0 ? named : cuts[Number(column) - 1] ? [cuts[Number(column) - 1]] : cuts;
}

/** Columns that say the same in several units are one pattern. Where they differ, the user chooses. */
export function oneOf(all: Cut[], { column, unit }: PatternOptions, unread: ColumnUse[]): Attenuations {
  const asked = narrowed(all, column);
  const settled = asked.filter((cut) => cut.unit);
  const cuts = settled.length > 0 && asked.every(({ sheet }) => sheet === asked[0].sheet) ? settled : asked;
  const [first, ...others] = cuts.map((cut, at) => attenuationsOf(cut, at === 0 || !cut.unit ? unit : null));
  if (others.some((other) => !agree(first, other))) {
    const list = all.map(({ sheet, name }, at) => `${at + 1} (${sheet ? `${sheet}: ` : ''}${name})`).join(', ');
    throw new FileError({
      es: `hay varios diagramas de un plano que no coinciden: ${list}; elija uno con column, por su número o su nombre`,
      en: `there are several patterns of one plane that disagree: ${list}; choose one with column, by its number or name`,
    });
  }
  const { name } = first.cut;
  const how = { es: `se usa «${name}»`, en: `"${name}" is used` };
  unread.push(...all.filter((cut) => cut !== first.cut).map((cut) => unreadCut(cut, how)));
  return first;
}

export function chooseCuts(
  cuts: Cut[],
  options: PatternOptions,
  unread: ColumnUse[],
): Record<'horizontal' | 'vertical', Cut[]> {
  const byPlane = cutsByPlane(cuts, options, unread);
  return { horizontal: byPlane.get(HORIZONTAL) ?? [], vertical: byPlane.get(VERTICAL) ?? [] };
}
