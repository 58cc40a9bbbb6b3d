// Numbers and names that are probably one, though they are written differently.
import { distance } from 'fastest-levenshtein';
import { fold, wordsOf } from '../../../language/typed-text';

const LEGAL_FORM = / (s ?r ?l|s ?a|s ?a ?m|ltda|limitada)$/;
/** What tells `Repetidora 2` from `Repetidora 3`, and `Cerro A` from `Cerro B`. */
const ORDINALS = /\d+|\b([a-z]|[ivx]+)$/g;
const LETTERS_PER_SLIP = 8;
const MAX_SLIPS = 2;

const withoutZeros = (text: string): string => text.replace(/(?<!\d)0+(?=\d)/g, '');

/** Numbers that differ only by leading zeros, dashes, spaces or dots share one of these. */
function numberKeys(number: string): string[] {
  const folded = fold(number);
  return [withoutZeros(folded).replace(/[^\p{L}\d]/gu, ''), withoutZeros(folded.replace(/[\s.-]/g, ''))];
}

export class AlikeNumbers {
  private readonly byKey = new Map<string, string>();

  constructor(
    numbers: Iterable<string>,
    private readonly keysOf = numberKeys,
  ) {
    for (const number of numbers) this.add(number);
  }

  /** Returns an earlier number that looks like it. */
  add(number: string): string | undefined {
    const keys = this.keysOf(number);
    const alike = keys.map((key) => this.byKey.get(key)).find(Boolean);
    for (const key of keys) this.byKey.set(key, number);
    return alike;
  }
}

/** The same for `Red Uno S.R.L.` and `RED UNO`. */
export const bareName = (name: string): string => withoutZeros(wordsOf(name).replace(LEGAL_FORM, ''));
const ordinalsOf = (bare: string): string => bare.match(ORDINALS)?.join() ?? '';
const lettersOf = (bare: string): string => bare.replaceAll(' ', '');

function isSlip(a: string, b: string): boolean {
  const slips = Math.min(MAX_SLIPS, Math.floor(Math.max(a.length, b.length) / LETTERS_PER_SLIP));
  return Math.abs(a.length - b.length) <= slips && distance(a, b) <= slips;
}

export class AlikeNames {
  private readonly byOrdinals = new Map<string, { name: string; letters: string }[]>();

  constructor(names: Iterable<string>) {
    for (const name of names) {
      const bare = bareName(name);
      const key = ordinalsOf(bare);
      if (!this.byOrdinals.has(key)) this.byOrdinals.set(key, []);
      this.byOrdinals.get(key)!.push({ name, letters: lettersOf(bare) });
    }
  }

  /** One that differs by no more than punctuation, a legal form or a slip of the keys. */
  find(name: string): string | undefined {
    if (this.byOrdinals.size === 0) return undefined;
    const bare = bareName(name);
    const letters = lettersOf(bare);
    return this.byOrdinals.get(ordinalsOf(bare))?.find((each) => isSlip(each.letters, letters))?.name;
  }
}

export const isAlikeName = (a: string, b: string): boolean => new AlikeNames([a]).find(b) !== undefined;
