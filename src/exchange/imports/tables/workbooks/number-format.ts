// What a number means in its format: a date, a percentage, an amount with a unit, an angle or a code (ECMA-376, 18.8.31).
import { SSF } from '@e965/xlsx';
import type { GridCell, Shown } from './grid';

/** Day 0 of each date system. */
export const EPOCH_1900_MS = Date.UTC(1899, 11, 30);
export const EPOCH_1904_MS = Date.UTC(1904, 0, 1);
const DAY_MS = 86_400_000;
const LAST_DAY_MS = Date.UTC(9999, 11, 31);

const TOKEN = /"[^"]*"|\\.|[_*].|\[[^\]]*\]|general|am\/pm|e[+-]|./gis;
/** Excel shows these in the reader's own order, which here is day first. */
const LOCAL_DATE = /^m\/d\/yy( h:mm)?$/;

/** One of a format's parts between semicolons. */
interface Section {
  condition?: (value: number) => boolean;
  /** The characters that stand for the value, without the literal text. */
  code: string;
  before: string;
  between: string;
  after: string;
}

function conditionOf(token: string): Section['condition'] {
  const [, sign, limit] = /^\[([<>=]+)\s*(-?[\d.]+)\]$/.exec(token) ?? [];
  if (!sign) return undefined;
  return (value) => sign.includes(value < Number(limit) ? '<' : value > Number(limit) ? '>' : '=');
}

function addToken(section: Section, token: string): void {
  section.condition ??= conditionOf(token);
  if (/^([0#?.,%@ymdhs]|general|e[+-]|am\/pm|\[(h+|m+|s+)\])$/i.test(token)) {
    section.code += token.toLowerCase();
    if (!/[.,%]/.test(token)) [section.between, section.after] = [section.between + section.after, ''];
    return;
  }
  const currency = /^\[\$([^-\]]*)/.exec(token)?.[1];
  const literal = currency ?? (/^[_*[]./s.test(token) ? '' : token.replace(/^\\|^"(.*)"$/s, '$1'));
  section[/[^%]/.test(section.code) ? 'after' : 'before'] += literal;
}

const parsed = new Map<string, Section[]>();

function sectionsOf(format: string): Section[] {
  if (parsed.has(format)) return parsed.get(format)!;
  const empty = (): Section => ({ code: '', before: '', between: '', after: '' });
  const sections = [empty()];
  for (const [token] of format.matchAll(TOKEN)) {
    if (token === ';') sections.push(empty());
    else addToken(sections.at(-1)!, token);
  }
  parsed.set(format, sections);
  return sections;
}

function sectionFor(value: number, format: string): Section {
  const all = sectionsOf(format);
  const sections = all.filter(({ code }) => code !== '@');
  if (sections.some(({ condition }) => condition))
    return sections.find(({ condition }) => condition?.(value) ?? true) ?? sections[0];
  return sections[value < 0 ? 1 : value === 0 ? 2 : 0] ?? all[0];
}

/** Without the noise of binary fractions: 0.07 × 100 is 7. */
const rounded = (value: number): number => Number(value.toPrecision(15));

function formatted(format: string, value: number): string | undefined {
  try {
    return (SSF as { format(format: string, value: number): string }).format(format, value).trim();
  } catch {
    return undefined;
  }
}

function showDate(days: number, format: string, epochMs: number): Shown {
  const ms = epochMs + Math.round(days * 86_400) * 1000;
  if (!(days >= 1 && ms <= LAST_DAY_MS)) return { cell: days };
  const text = formatted(LOCAL_DATE.test(format) ? 'dd/mm/yyyy' : format, (ms - EPOCH_1900_MS) / DAY_MS);
  return { cell: { epochMs: ms }, text };
}

/** A spreadsheet has no angles, so people keep them as hours, in a format such as `[h]°mm'ss"`. */
function showTime(days: number, { before, between, after }: Section, text: string | undefined): Shown {
  if (!/[°º]/.test(between + after)) return { cell: text ?? days };
  const isNegative = days < 0 || /[-−]|\b[SWO]\b/i.test(`${before} ${after}`);
  return { cell: { value: rounded(Math.abs(days) * (isNegative ? -24 : 24)), unit: '°' }, text };
}

function amountOf(stored: number, { code, before, after }: Section): GridCell {
  const thousands = /[0#?](,+)(?![0#?,])/.exec(code)?.[1].length ?? 0;
  const isPercent = code.includes('%');
  const scaled = isPercent || thousands > 0 ? rounded((stored * (isPercent ? 100 : 1)) / 1000 ** thousands) : stored;
  const value = scaled > 0 && /^\s*[-−]\s*$/.test(before) ? -scaled : scaled;
  const words = [before, after].map((literal) => literal.replace(/^[\s()+−-]+|[\s()+−-]+$/g, ''));
  const unit = [isPercent ? '%' : '', ...words].filter(Boolean).join(' ');
  return unit ? { value, unit } : value;
}

/** `shown` is the cell's text, where the file has it. */
export function showNumber(value: number, format: string | undefined, epochMs: number, shown?: string): Shown {
  if (!Number.isFinite(value)) return { cell: '#NUM!' };
  if (!format || format === 'General') return { cell: value };
  const section = sectionFor(value, format);
  const { code, before, between, after } = section;
  const letters = code.replace(/general|am\/pm/g, '');
  if (/[yd]|^m+$/.test(letters)) return showDate(value, format, epochMs);
  const text = shown ?? formatted(format, value);
  if (/[hs]/.test(letters)) return showTime(value, section, text);
  // Words for a number, as in `"Sí";;"No"`, or a code, as in `000"/2017"` and `00"°"00"'"00`.
  const isText =
    code === ''
      ? /\p{L}/u.test(before)
      : /[^\s/]/.test(between) || /\d{2}/.test(before + after) || /0\/0/.test(format.replace(/["\\]/g, ''));
  if (isText && text) return { cell: text };
  return { cell: code === '' ? value : amountOf(value, section), text: text === String(value) ? undefined : text };
}

/** Text may have a unit in its format too: `@" kW"`. */
export function showText(text: string, format: string | undefined): Shown {
  const section =
    format?.includes('@') && text.trim() ? sectionsOf(format).find(({ code }) => code === '@') : undefined;
  return { cell: section ? section.before + text + section.after : text };
}
