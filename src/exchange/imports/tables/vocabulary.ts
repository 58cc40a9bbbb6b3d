// What one header means: its field, and whatever it says of the values under it.
import { wordsOf } from '../../../language/typed-text';
import { type Datum, systemsIn } from '../../../radio/geo/datum';
import { FileError } from '../importer';
import { ABOVE_GROUND, ABOVE_SEA, IN_DBD, isSameUnit, isUnit, type Quantity, spellUnits, unitKey } from './units';

export interface Named {
  /** As an export writes it. */
  header: string;
  /** Other headers that mean the same, separated by commas. */
  aliases: string;
  quantity?: Quantity;
}

export interface Meaning<Field> {
  field: Field;
  unit?: string;
  fallbackUnit?: string;
  /** 1000 for `(miles)`. */
  factor?: number;
  datum?: Datum;
  zone?: number;
  /** Set by the option `map`. */
  isMapped?: boolean;
}

/** A known header with more words, which may change what it means. */
export interface Doubt<Field> {
  field: Field;
  qualifier: string;
  /** In brackets, or a unit: it speaks of the values, and does not just name something else. */
  isOfValues: boolean;
}

const MAX_HEADER_LENGTH = 200;
const FILLERS = /\b(de|del|la|el|of|the|en|in)\b/g;
const FORMATS =
  /(grados )?decimal(es)?|decimal degrees|sexagesimal(es)?|\b[dg]ms\b|\b(dd|gg)mmss\b|\([^()]*(dd|aaaa|yyyy)[^()]*\)|[°º][ ,]*['′’][ ,]*(["″”]|'')|\((s[ií] ?\/ ?no|opcional|obligatorio|optional|required|rms|uhf|vhf|\d)\)/gi;
const FACTORS: [RegExp, number][] = [
  [/\b(miles|millares|thousands|x ?1 ?000)\b/, 1000],
  [/\b(millones|millions)\b/, 1_000_000],
];

/** With words for the signs that folding would lose. */
function spell(header: string): string {
  return spellUnits(header)
    .replace(/\bn\.? ?[º°]/gi, 'numero ')
    .replace(/^lon[ ._]+\(?g\b/i, 'lon grados')
    .replace(/(?<=[ (])(["″”]|['′’´]{2})\)?$/, 'segundos')
    .replace(/(?<=[ (])['′’´]\)?$/, 'minutos')
    .replaceAll('%', ' pct ');
}

const tokensOf = (words: string): string[] =>
  words
    .replace(/\b(nro|num|no)\b/g, 'numero')
    .replace(FILLERS, '')
    .split(' ')
    .filter(Boolean);

const keyOf = (header: string): string => tokensOf(wordsOf(spell(header))).join('');

/** The multiplier that a header or title states, as in `Población (miles)`. */
export const factorIn = (text: string): number | undefined => FACTORS.find(([form]) => form.test(wordsOf(text)))?.[1];

/** The units among a text's words. One that follows a number, as in `más de 1 kW`, is that number's. */
export function unitsIn(text: string): string[] {
  const words = wordsOf(spell(text)).split(' ');
  return words.filter((word, at) => word !== 'o' && isUnit(word) && !/\d$/.test(words[at - 1] ?? '')).map(unitKey);
}

/** Pairs from an option such as `a=b; c=d`. */
export function pairsOf(option: string): string[][] {
  return option
    .split(/[;\n]/)
    .filter((pair) => pair.trim())
    .map((pair) => pair.split(/=(?=[^=]*$)/).map((side) => side.trim()));
}

export class Vocabulary<Field extends string> {
  private readonly meanings = new Map<string, Meaning<Field> | null>();
  private readonly cache = new Map<string, Meaning<Field> | null | undefined>();
  /** By key, the headers of the mapping that no sheet has shown yet. */
  readonly unseen = new Map<string, string>();

  /** `map` is as in `Pot.=PER (kW); Obs=-`: a header of the file, and a known one or a dash to leave it out. */
  constructor(
    readonly fields: Partial<Record<Field, Named>>,
    map = '',
    isOfOtherSubject: (header: string) => boolean = () => false,
  ) {
    for (const [field, { header, aliases, quantity }] of Object.entries(fields) as [Field, Named][]) {
      for (const name of [header.replace(/\(.*/, ''), ...aliases.split(',')].map(keyOf).filter(Boolean)) {
        this.meanings.set(name, { field });
        for (const unit of quantity?.units.keys() ?? [])
          if (keyOf(unit)) this.meanings.set(name + keyOf(unit), { field, unit });
      }
      if (!this.meanings.has(keyOf(field))) this.meanings.set(keyOf(field), { field });
    }
    const mapped = pairsOf(map).map(([header, target = '']) => {
      const meaning = target === '-' ? null : (this.read(target) ?? (isOfOtherSubject(target) ? null : undefined));
      if (meaning !== undefined && keyOf(header)) return { header, meaning };
      throw new FileError({
        es: `En map, «${header}» necesita «=» y después un encabezado de la plantilla, o «-».`,
        en: `In map, "${header}" needs "=" and then one of the template's headers, or "-".`,
      });
    });
    for (const { header, meaning } of mapped) {
      this.meanings.set(keyOf(header), meaning && { ...meaning, isMapped: true });
      this.unseen.set(keyOf(header), header);
    }
  }

  /** Null for a column to leave out, and undefined for a header that is not known in all its words. */
  meaningOf(header: string): Meaning<Field> | null | undefined {
    if (header.length > MAX_HEADER_LENGTH) return undefined;
    if (!this.cache.has(header)) this.cache.set(header, this.read(header));
    return this.cache.get(header);
  }

  /** For a header that is not known: the known one with which it starts. */
  doubtOf(header: string): Doubt<Field> | undefined {
    if (header.length > MAX_HEADER_LENGTH) return undefined;
    for (const { index } of [...header.matchAll(/[ _([]/g)].reverse()) {
      const [meaning, qualifier] = [this.meaningOf(header.slice(0, index)), header.slice(index).trim()];
      if (!meaning || !wordsOf(qualifier)) continue;
      const isOfValues = /^[([]/.test(qualifier) || isUnit(qualifier) || Boolean(systemsIn(qualifier).unknown);
      return { field: meaning.field, qualifier, isOfValues };
    }
    return undefined;
  }

  see(header: string): void {
    this.unseen.delete(keyOf(header));
  }

  private read(header: string): Meaning<Field> | null | undefined {
    if (this.meanings.has(keyOf(header))) return this.meanings.get(keyOf(header));
    // As in `Titular (razón social)`.
    const [outer, inner] = (/^([^()]+)\(([^()]+)\)$/.exec(header) ?? [])
      .slice(1)
      .map((part) => this.meanings.get(keyOf(part)));
    if (outer && outer.field === inner?.field) return outer;
    const { datums, zones, rest } = systemsIn(spell(header.replace(FORMATS, ' ').trim()));
    if (datums.length > 1 || zones.length > 1) return undefined;
    const factor = factorIn(rest);
    let words = FACTORS.reduce((text, [form]) => text.replace(form, ''), rest);
    if (datums.length + zones.length > 0) words = words.replace(/(?<=.)\b(datum|utm)\b/g, '');
    const meaning = this.withUnit(tokensOf(words));
    if (!meaning || (factor && !this.fields[meaning.field]?.quantity)) return undefined;
    return {
      ...meaning,
      ...(factor && { factor }),
      ...(datums[0] && { datum: datums[0] }),
      ...(zones[0] && { zone: zones[0] }),
    };
  }

  /** The unit may stand anywhere among the words, and more than once. */
  private withUnit(tokens: string[]): Meaning<Field> | null | undefined {
    if (this.meanings.has(tokens.join(''))) return this.meanings.get(tokens.join(''));
    const meaning = this.meanings.get(tokens.filter((token) => !isUnit(token)).join(''));
    const quantity = meaning && this.fields[meaning.field]?.quantity;
    const units = tokens.filter(isUnit).map(unitKey);
    const unit = units.find((each) => each === ABOVE_SEA || each === ABOVE_GROUND) ?? units[0];
    // Bare dB names no reference, so that a gain's cells must.
    if (meaning && quantity === IN_DBD && units.join() === 'db') return { ...meaning, fallbackUnit: 'db' };
    if (!quantity?.units.has(unit) || !units.every((each) => isSameUnit(quantity, each, unit))) return undefined;
    return { ...meaning!, unit };
  }
}
