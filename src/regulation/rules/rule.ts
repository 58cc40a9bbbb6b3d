import type { Text } from '../../language/text';

export enum Severity {
  VIOLATION = 'VIOLATION',
  WARNING = 'WARNING',
  NOT_ASSESSED = 'NOT_ASSESSED',
}

/** What a rule says when it is not met. */
export interface Breach {
  severity: Severity;
  message: Text;
  /** The value found and the limit that it was held against, where the rule compares numbers. */
  value: number | null;
  limit: number | null;
  unit: string | null;
}

export interface RuleFinding extends Breach {
  rule: string;
  article: number | null;
}

export interface Rule<Facts> {
  /** Stable: programs and waivers refer to it. */
  code: string;
  /** In RAR 584/2017; null for a rule of the method. */
  article: number | null;
  /** Null when the rule is met or does not apply. */
  check(facts: Facts): Breach | null;
}

export const NO_FIGURES = { value: null, limit: null, unit: null };

export function applyRules<Facts>(rules: readonly Rule<Facts>[], facts: Facts): RuleFinding[] {
  return rules.flatMap((rule) => {
    const breach = rule.check(facts);
    return breach ? [{ rule: rule.code, article: rule.article, ...breach }] : [];
  });
}

/** A fact that was never declared is never a pass. */
export function notDeclared(what: Text): Breach {
  return {
    severity: Severity.NOT_ASSESSED,
    message: { es: `No se declaró ${what.es}.`, en: `Not declared: ${what.en}.` },
    ...NO_FIGURES,
  };
}

export function violation(message: Text, figures: Pick<Breach, 'value' | 'limit' | 'unit'> = NO_FIGURES): Breach {
  return { severity: Severity.VIOLATION, message, ...figures };
}
