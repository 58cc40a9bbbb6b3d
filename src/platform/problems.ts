import { decimal, type Text } from '../language/text';
import { type CalendarDate, isCalendarDate } from '../regulation/calendar';
import { type ErrorCode, type FieldPath, type Problem, RegistryError } from './errors';

export interface Range {
  min: number;
  max: number;
  unit?: string;
}

export const MAX_NAME_LENGTH = 200;
export const MAX_NOTE_LENGTH = 10_000;

const FIRST_DATE = '1950-01-01';
const LAST_DATE = '2199-12-31';

/** When problems differ in kind, the error takes the first of these codes that one of them has. */
const CODES = ['BAD_USER_INPUT', 'NOT_FOUND', 'LIMIT_EXCEEDED', 'RULE_VIOLATION', 'CONFLICT'] as const;

interface Details {
  code?: (typeof CODES)[number];
  article?: number;
}

export const REQUIRED: Text = { es: 'es obligatorio', en: 'is required' };

/** Collects everything that is wrong with an input, so that a form can be put right in one go. */
export class Problems {
  constructor(
    private readonly path: FieldPath = [],
    private readonly found: (Problem & { code: ErrorCode })[] = [],
  ) {}

  /** The same collection, seen from a field further in. */
  at(...path: FieldPath): Problems {
    return new Problems([...this.path, ...path], this.found);
  }

  add(text: Text, { code = 'BAD_USER_INPUT', article }: Details = {}): void {
    this.found.push({ path: this.path, text, code, article });
  }

  /** Whether nothing is wrong at this field or under it. */
  get isSound(): boolean {
    return !this.found.some(({ path }) => this.path.every((step, index) => path[index] === step));
  }

  throwIfAny(): void {
    const code = CODES.find((candidate) => this.found.some((problem) => problem.code === candidate));
    if (code) throw RegistryError.of(code, ...this.found);
  }

  /** For a problem after which nothing else can be checked. */
  fail(text: Text, details?: Details): never {
    this.add(text, details);
    throw RegistryError.of(this.found[0].code, ...this.found);
  }

  required<T>(value: T | null | undefined): T {
    if (value === null || value === undefined) this.add(REQUIRED);
    return value as T;
  }

  /** Trimmed, and null when there is nothing left. */
  optionalText(value: string | null | undefined, maxLength = MAX_NAME_LENGTH): string | null {
    const text = value?.normalize('NFC').trim() ?? '';
    if (text.length > maxLength) {
      this.add({ es: `admite ${maxLength} caracteres como máximo`, en: `takes at most ${maxLength} characters` });
    }
    if (/(?![\t\n\r])[\p{Cc}\p{Cs}]/u.test(text)) {
      this.add({ es: 'contiene caracteres de control', en: 'contains control characters' });
    }
    return text || null;
  }

  text(value: string | null | undefined, maxLength = MAX_NAME_LENGTH): string {
    return this.required(this.optionalText(value, maxLength)) ?? '';
  }

  optionalNumber(value: number | null | undefined, { min, max, unit }: Range): number | null {
    if (value === null || value === undefined) return null;
    if (!(value >= min && value <= max)) {
      const [from, to, suffix] = [decimal(min, 6), decimal(max, 6), unit ? ` ${unit}` : ''];
      this.add({
        es: `debe estar entre ${from.es} y ${to.es}${suffix}, y es ${value}`,
        en: `must be from ${from.en} to ${to.en}${suffix}, and is ${value}`,
      });
    }
    // Adding zero turns −0 into 0, which is how it would come back from storage.
    return value + 0;
  }

  number(value: number | null | undefined, range: Range): number {
    return this.required(this.optionalNumber(value, range));
  }

  optionalDate(value: string | null | undefined): CalendarDate | null {
    if (value === null || value === undefined) return null;
    if (!isCalendarDate(value)) {
      const shown = JSON.stringify(value.slice(0, 40));
      this.add({
        es: `${shown} no es una fecha que exista, escrita como AAAA-MM-DD`,
        en: `${shown} is not a date that exists, written as YYYY-MM-DD`,
      });
    } else if (value < FIRST_DATE || value > LAST_DATE) {
      this.add({
        es: `debe estar entre ${FIRST_DATE} y ${LAST_DATE}, y es ${value}`,
        en: `must be from ${FIRST_DATE} to ${LAST_DATE}, and is ${value}`,
      });
    }
    return value;
  }

  date(value: string | null | undefined): CalendarDate {
    return this.required(this.optionalDate(value));
  }

  /** The date of something that has happened. */
  pastDate(value: string | null | undefined, today: CalendarDate): CalendarDate {
    const date = this.date(value);
    if (this.isSound && date > today) {
      this.add({ es: `no puede ser posterior a hoy, ${today}`, en: `cannot be after today, ${today}` });
    }
    return date;
  }

  /** False, with a problem, when a list is too long to be worth checking item by item. */
  hasAtMost(items: readonly unknown[], count: number): boolean {
    if (items.length <= count) return true;
    this.add(
      { es: `admite ${count} elementos como máximo`, en: `takes at most ${count} items` },
      { code: 'LIMIT_EXCEEDED' },
    );
    return false;
  }

  /** The one field of a set that was given. */
  exactlyOne<Key extends string>(input: Partial<Record<Key, unknown>>, keys: readonly Key[]): Key | null {
    const given = keys.filter((key) => input[key] !== null && input[key] !== undefined);
    if (given.length === 1) return given[0];
    this.add({ es: `necesita exactamente uno de: ${keys.join(', ')}`, en: `needs exactly one of: ${keys.join(', ')}` });
    return null;
  }
}

/** The fields of an input that were given. A field left out may arrive as undefined, and must not overwrite anything. */
export function givenFields<T extends object>(input: T): Partial<T> {
  return Object.fromEntries(Object.entries(input).filter(([, value]) => value !== undefined)) as Partial<T>;
}
