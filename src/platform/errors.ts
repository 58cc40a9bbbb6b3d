import type { Language, Text } from '../language/text';

export type ErrorCode =
  'UNAUTHENTICATED' | 'FORBIDDEN' | 'NOT_FOUND' | 'BAD_USER_INPUT' | 'RULE_VIOLATION' | 'CONFLICT' | 'LIMIT_EXCEEDED';

/** From the operation's argument down to the field, as in ['input', 'location', 'latitude']. */
export type FieldPath = readonly (string | number)[];

export interface Problem {
  path: FieldPath;
  text: Text;
  article?: number;
}

/** A refusal that the caller can act on. Any other error is the registry's own fault, and is not shown. */
export class RegistryError extends Error {
  constructor(
    readonly code: ErrorCode,
    readonly text: Text,
    readonly problems: readonly Problem[] = [],
  ) {
    super(text.en);
  }

  static of(code: ErrorCode, ...problems: Problem[]): RegistryError {
    const joined = (language: Language): string =>
      problems.map(({ path, text }) => `${path.join('.')}: ${text[language]}`).join('; ');
    return new RegistryError(code, { es: joined('es'), en: joined('en') }, problems);
  }
}

/** Something that whoever runs the registry must put right. The command line shows its message and no stack. */
export class SetupError extends Error {}

export function messageOf(error: unknown): string {
  if (error instanceof AggregateError) return error.errors.map(messageOf).join('; ');
  return (error as Partial<Error> | null)?.message ?? String(error);
}
