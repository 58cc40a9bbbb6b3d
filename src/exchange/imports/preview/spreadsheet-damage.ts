// What a spreadsheet makes of a number or name that it is not told is text: 0058 becomes 58, and 12/2017 a date.
import type { Text } from '../../../language/text';
import { fold } from '../../../language/typed-text';

const KEPT_DIGITS = 15;
const MONTHS = ['ene jan', 'feb', 'mar', 'abr apr', 'may', 'jun', 'jul', 'ago aug', 'sep set', 'oct', 'nov', 'dic dec'];
const MONTH_NAME =
  /\b(ene(ro)?|jan|feb(rero)?|mar(zo)?|abr(il)?|apr|mayo?|jun(io)?|jul(io)?|ago(sto)?|aug|sept?(iembre)?|set|oct(ubre)?|nov(iembre)?|dic(iembre)?|dec)\b\.?/;

export interface Damage {
  original: string;
  lost: 'zeros' | 'digits' | 'date';
}

/** The two or three numbers of what could be a date, with a month's name as its number. */
function dateParts(text: string): number[] {
  const numeric = fold(text)
    .replace(MONTH_NAME, (name) => String(1 + MONTHS.findIndex((each) => each.includes(name.slice(0, 3)))))
    .replace(/ de /g, '/');
  return /^\d{1,4}([-/ ]\d{1,4}){1,2}$/.test(numeric) ? numeric.split(/[-/ ]/).map(Number) : [];
}

/** Whatever their order, and whether a year has its century. */
const pairKey = (a: number, b: number): string =>
  `date ${[a, b]
    .map((part) => (part > 1900 ? part % 100 : part))
    .sort((x, y) => x - y)
    .join()}`;

function dateKeysOf(given: string): string[] {
  const parts = dateParts(given);
  if (parts.length === 2) return MONTH_NAME.test(fold(given)) ? [pairKey(parts[0], parts[1])] : [];
  if (parts.length === 0) return [];
  // The spreadsheet added either the year, or the first of the month.
  const [a, b, year] = parts[0] > 31 ? [parts[1], parts[2], parts[0]] : parts;
  if (Math.min(a, b) > 12 || Math.max(a, b) > 31) return [];
  return [pairKey(a, b), ...(a === 1 || b === 1 ? [pairKey(a * b, year)] : [])];
}

/** Texts that are known to be whole, by what a spreadsheet would make of them. */
export class Originals {
  private readonly byDamaged = new Map<string, Damage[]>();

  constructor(originals: Iterable<string>) {
    for (const original of originals) this.add(original);
  }

  add(original: string): void {
    const put = (key: string, lost: Damage['lost']): void => {
      if (key !== original) this.byDamaged.set(key, [...(this.byDamaged.get(key) ?? []), { original, lost }]);
    };
    if (!/^\d+$/.test(original)) {
      const parts = dateParts(original);
      if (parts.length === 2 && Math.min(...parts) <= 12) put(pairKey(parts[0], parts[1]), 'date');
      return;
    }
    const digits = original.replace(/^0+(?=\d)/, '');
    put(digits, 'zeros');
    if (digits.length <= KEPT_DIGITS) return;
    // Excel cuts, LibreOffice rounds, and a double keeps a digit or two more.
    const step = 10n ** BigInt(digits.length - KEPT_DIGITS);
    const [cut, rounded] = [0n, step / 2n].map((half) => String(((BigInt(digits) + half) / step) * step));
    for (const key of new Set([cut, rounded, String(Number(digits))])) if (key !== digits) put(key, 'digits');
  }

  /** Those that a spreadsheet would have turned into this text. */
  of(given: string): Damage[] {
    if (this.byDamaged.size === 0) return [];
    return (/^\d+$/.test(given) ? [given] : dateKeysOf(given)).flatMap((key) => this.byDamaged.get(key) ?? []);
  }

  /** The one that only lost its leading zeros, if there is no other. */
  restore(given: string): string | undefined {
    const found = this.of(given);
    return found.length === 1 && found[0].lost === 'zeros' ? found[0].original : undefined;
  }
}

export const restoredText = (given: string, original: string): Text => ({
  es: `«${given}» se toma como «${original}»: la hoja de cálculo le quitó los ceros iniciales.`,
  en: `"${given}" is taken as "${original}": the spreadsheet dropped its leading zeros.`,
});

export function damageText(given: string, { original, lost }: Damage, keptDigits = KEPT_DIGITS): Text {
  const [zeros, last] = [/^0*/.exec(original)![0], original.replace(/^0+/, '').slice(keptDigits)];
  const { es, en } = {
    zeros: { es: `sin sus ceros iniciales (${zeros})`, en: `without its leading zeros (${zeros})` },
    digits: { es: `sin sus últimos dígitos (${last})`, en: `without its last digits (${last})` },
    date: { es: 'convertido en fecha', en: 'turned into a date' },
  }[lost];
  return {
    es: `«${given}» parece «${original}» ${es}, como lo deja una hoja de cálculo; dé a la columna formato de texto, y escríbalo entero`,
    en: `"${given}" looks like "${original}" ${en}, as a spreadsheet leaves it; format the column as text, and type it in full`,
  };
}
