import { readNumber } from '../../language/read-number';
import { ValueError } from '../../language/typed-text';
import type { Problem } from '../api/client';
import { say, t } from '../text/language';

/** Turns typed text into an input's values, and gathers what cannot be. The rules themselves are the server's. */
export class Reader {
  readonly problems: Problem[] = [];

  constructor(private readonly values: Record<string, string>) {}

  refuse(name: string, message: string): void {
    this.problems.push({ path: name.split('.'), message });
  }

  optionalText(name: string): string | null {
    return this.values[name]?.trim() || null;
  }

  text(name: string): string {
    const text = this.optionalText(name);
    if (text === null) this.refuse(name, t('es obligatorio', 'is required'));
    return text ?? '';
  }

  /** Takes a decimal comma or point. `1.500` could be either, and is refused. */
  optionalNumber(name: string): number | null {
    const text = this.optionalText(name);
    try {
      return text === null ? null : readNumber(text);
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      this.refuse(name, say(error.text));
      return NaN;
    }
  }

  number(name: string): number {
    return this.text(name) === '' ? NaN : this.optionalNumber(name)!;
  }

  optionalInteger(name: string): number | null {
    const value = this.optionalNumber(name);
    if (value && (value | 0) !== value) this.refuse(name, t('debe ser un número entero', 'must be a whole number'));
    return value;
  }

  optionalChoice<Key extends string>(name: string, choices: Record<Key, unknown>): Key | null {
    const text = this.values[name] ?? '';
    return Object.hasOwn(choices, text) ? (text as Key) : null;
  }

  choice<Key extends string>(name: string, choices: Record<Key, unknown>): Key {
    this.text(name);
    return this.optionalChoice(name, choices)!;
  }
}

/** A stored number as a field's text, in a form that reads back as the same number. */
export function numberText(value: number | null | undefined): string {
  const text = String(value ?? '');
  return (/^-?[1-9]\d{0,2}\.\d{3}$/.test(text) ? `${text}0` : text).replace('.', t(',', '.'));
}
