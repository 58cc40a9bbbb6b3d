// What the readers of typed text share.
import type { Text } from './text';

/** Text that cannot be read as the value asked for, or that could mean two values. */
export class ValueError extends Error {
  constructor(readonly text: Text) {
    super(text.en);
  }
}

/** Refuses a value, and shows it before the cause. */
export function refuse(value: unknown, cause: Text): never {
  const text = value instanceof Date ? value.toJSON()?.slice(0, 10) : String(value);
  const shown = text?.length > 60 ? `${text.slice(0, 60)}…` : text;
  throw new ValueError({ es: `«${shown}» ${cause.es}`, en: `"${shown}" ${cause.en}` });
}

/** One kind of space and of dash, and nothing invisible. */
export function tidy(text: string): string {
  return text
    .replace(/\p{Cf}/gu, '')
    .replace(/[\u2010-\u2015\u2212\uff0d]/g, '-')
    .replace(/\s+/g, ' ')
    .trim();
}

/** For comparing names whatever their accents, case and spacing. */
export function fold(text: string): string {
  return tidy(text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase());
}

/** Only the words, for comparing headers and choices: `PER (kW)` and `per_kw` are both `per kw`. */
export function wordsOf(text: string): string {
  return fold(text.replace(/[º°]/g, ' '))
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}
