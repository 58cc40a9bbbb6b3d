// What the words over a column, a sheet's name or a file's name say of a pattern.
import { fold } from '../../../../language/typed-text';
import { IN_DBK } from '../../tables/units';
import { type Cut, ElevationSense, PatternPlane, PatternUnit } from './pattern';

const MAX_LENGTH = 200;

/** A title's "12 dBd" is the antenna's gain, and says nothing of a column. */
const plain = (label: string): string =>
  fold(label.slice(0, MAX_LENGTH).replaceAll('º', '°'))
    .replaceAll('_', ' ')
    .replace(/\b(k?)(?:ilo)?(?:watts?|vatios)\b/g, '$1w')
    .replace(/\d ?(db[a-z]?|k?w)\b/g, '');

const ANGLE =
  /a[cz]imut|angul|angle|grados|degree|radial|rumbo|bearing|elevaci|elevation|depres|\b(az|deg|dia|phi|theta)\b|(?<!\bn ?|\d)°/;
const NO_ANGLE = /\b(fase|phase|m|msnm|km)\b/;
const SYMBOL = /(?<![a-z])(db ?\(?[uμ]v?|db(?:kw|[idkwmr])?|k?w|[muμ]?v ?\/ ?m|veces|times)(?![a-z])|%|porcent|percent/;
const WORDS = {
  loss: /atenua|attenua|\bat+(en)?\b|perdida|\bloss|reducci|discrimina|bajo el max|below (the )?(max|peak)/,
  field: /campo|field|e ?\/ ?e ?max|voltage|tension/,
  power: /potencia|power|p ?\/ ?p ?max|\b(per|erp|pire|eirp|pra)\b|p\.e\.r/,
  gain: /^[ge] ?[([]|ganancia|ganho|\bgain|nivel|level|senal|signal|intensidad|directivi|respuesta|response|amplitud|magnitud/,
};
type Word = keyof typeof WORDS;

const wordIn = (label: string): Word | undefined =>
  (Object.keys(WORDS) as Word[]).find((word) => WORDS[word].test(label));
const symbolIn = (label: string): string | undefined => SYMBOL.exec(label)?.[0].replace(/p.*/, '%');

/** Labels come nearest first, and the first that says anything decides. */
function firstOf<T>(labels: string[], read: (label: string) => T | undefined): T | undefined {
  return labels.map((label) => read(plain(label))).find((found) => found !== undefined);
}

export function roleOf(labels: string[]): 'angle' | 'value' | 'other' | undefined {
  return firstOf(labels, (label) => {
    if (symbolIn(label) ?? wordIn(label)) return 'value';
    if (NO_ANGLE.test(label) || /^(n ?°?|no|nro|num|numero|item|#)\.?$/.test(label)) return 'other';
    return ANGLE.test(label) ? 'angle' : undefined;
  });
}

/** Undefined where it names neither plane, or both. */
export function planeIn(label: string): PatternPlane | undefined {
  const words = plain(label.replace(/(?<=[a-z])(?=[A-Z])/g, ' '))
    .replace(
      /\b(polari[a-z]*|pol)\W{0,3}(horizontal|vertical|[hv])\b|\b(horizontal|vertical|[hv])\W{0,2}(polari[a-z]*|pol\b)/g,
      '',
    )
    // "Elevation angle: 0.5" is where a horizontal cut was taken.
    .replace(
      /(?<!(diagrama|patron|corte|plano) (de |en )?)(a[cz]imut|eleva)[a-z]*( angle)?([a-z ]{0,20}[:=] ?-?\d| -?[\d.,]+ ?(°|deg|grados|m\b|msnm|$))/g,
      '',
    );
  const isHorizontal =
    /horizontal|a[cz]imut|radial|rumbo|bearing|\b(hrp|az|horiz|hor|h dia)\b|^h( ?\(|$| db)|\b(plano|diagrama|corte) h\b|[ -]h\.\w+$/.test(
      words,
    );
  const isVertical =
    /^(inclinacion|tilt)( ?\(.*)?$|vertical|elevac|elevation|depres|\b(vrp|elev|vert|v dia)\b|^(v|el)( ?\(|$| db)|\b(plano|diagrama|corte) v\b|[ -](v|el)\.\w+$|\.el(\.\w+)?$/.test(
      words,
    );
  if (isHorizontal === isVertical) return undefined;
  return isVertical ? PatternPlane.VERTICAL : PatternPlane.HORIZONTAL;
}

export function senseOf(labels: string[]): ElevationSense | undefined {
  return firstOf(labels, (label) => {
    if (/depres|^[^-]*(bajo el horizonte|below (the )?horizon|hacia abajo)/.test(label.replace(/negativ.*/, '')))
      return ElevationSense.DOWN;
    // RFS heads its angles `dia`.
    return /^dia$|^[^-]*(sobre el horizonte|above (the )?horizon|hacia arriba)/.test(label.replace(/negativ.*/, ''))
      ? ElevationSense.UP
      : undefined;
  });
}

export const saysCounterclockwise = (labels: string[]): boolean =>
  labels.some((label) => /anti-? ?horari|(counter|anti)-? ?clockwise|\bccw\b/.test(plain(label)));

export const saysWatts = (labels: string[]): boolean => firstOf(labels, symbolIn) === 'w';

type Meaning = Pick<Cut, 'unit' | 'isDecibels' | 'isGainLike' | 'erpDbk'>;

function decibelsMeaning(word: Word | undefined, isRelative: boolean, least: number, most: number): Meaning {
  if (word === 'loss' || most <= 0) return { unit: PatternUnit.DB };
  // A relative level is never above 0, so one that starts from 0 may have lost its minus signs.
  if (word && !(isRelative && least === 0)) return { unit: PatternUnit.LEVEL };
  return { isDecibels: true, isGainLike: word !== undefined };
}

/** What a column's values are. The meaning decides the sign: an attenuation is lowest in the beam, and a gain highest. */
export function meaningOf(labels: string[], values: number[]): Meaning {
  const [symbol, word] = [firstOf(labels, symbolIn), firstOf(labels, wordIn)];
  const isRelative = labels.some((label) => /relativ|normali|max|dbr/.test(plain(label)));
  const [least, most] = [Math.min(...values), Math.max(...values)];
  if (symbol === 'db' || symbol === 'dbr') return decibelsMeaning(word, isRelative, least, most);
  if (word === 'loss' && (!symbol || /^db[id]$/.test(symbol))) return { unit: PatternUnit.DB };
  if (symbol === 'dbi') return { unit: PatternUnit.DBI };
  if (symbol === 'dbd') return { unit: PatternUnit.DBD };
  const toDbk = symbol && IN_DBK.units.get(symbol);
  const isErp = labels.some((label) => /\b(per|erp)\b/.test(plain(label)));
  const erpDbk = toDbk && isErp ? toDbk(most) : undefined;
  if (symbol?.startsWith('db')) return { unit: PatternUnit.LEVEL, erpDbk };
  if (word === 'loss') return { isGainLike: true };
  if (symbol === '%') return { unit: word === 'power' ? PatternUnit.POWER : PatternUnit.PERCENT };
  if (symbol) return { unit: symbol.includes('/') ? PatternUnit.FIELD_STRENGTH : PatternUnit.POWER, erpDbk };
  if (word === 'field') return { unit: most <= 0 ? PatternUnit.DB : PatternUnit.FIELD };
  if (word === 'power' && isRelative && least >= 0 && (most <= 1 || most === 100)) return { unit: PatternUnit.POWER };
  if (word === 'power' && most === 1 && least >= 0) return { unit: PatternUnit.POWER };
  return { isGainLike: word !== undefined };
}
