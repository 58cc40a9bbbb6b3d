// What a rule is, and what it can answer.
import type { Text } from '../../language/text';
import type { CalendarDate } from '../calendar';
import type { FactsOf, ProfileOf, Scope } from '../facts';

export enum Severity {
  VIOLATION = 'VIOLATION',
  WARNING = 'WARNING',
  NOT_ASSESSED = 'NOT_ASSESSED',
}

/** The value found and the limit that it was held against, where the rule compares numbers. */
interface Figures {
  value: number | null;
  limit: number | null;
  unit: string | null;
}

/** What a rule says when it is not met, or lacks a fact. */
export interface Breach extends Figures {
  severity: Severity;
  message: Text;
}

export interface RuleFinding extends Breach {
  rule: string;
  article: number | null;
}

export const PASS = 'PASS';
export const NOT_APPLICABLE = 'NOT_APPLICABLE';
/** It is not met, and need not be yet. */
export const NOT_YET_DUE = 'NOT_YET_DUE';

export type Answer = typeof PASS | typeof NOT_APPLICABLE | typeof NOT_YET_DUE | Breach;

export interface Rule<S extends Scope> {
  scope: S;
  /** Stable: programs and waivers refer to it. */
  code: string;
  /** In RAR 584/2017; null for a rule of the method or of another law. */
  article: number | null;
  /** The other law that it comes from. */
  law?: string;
  appliesTo: (profile: ProfileOf<S>) => boolean;
  /** One answer for each thing that it judged, such as each service. None at all is not a pass. */
  answer: (facts: FactsOf[S]) => Answer[];
  /** The first day still ahead on which the same facts may get another answer. */
  changesOn?: (facts: FactsOf[S]) => CalendarDate | null;
}

export type AnyRule = { [S in Scope]: Rule<S> }[Scope];

type Known<Needed> = { [Name in keyof Needed]: NonNullable<Needed[Name]> };

interface Definition<S extends Scope, Needed> extends Pick<
  Rule<S>,
  'code' | 'article' | 'law' | 'appliesTo' | 'changesOn'
> {
  /** The facts without which it cannot be assessed, and what it says when one of them is missing. */
  needs?: [pick: (facts: FactsOf[S]) => Needed, otherwise: Breach];
  check: (facts: FactsOf[S] & Known<Needed>) => Answer | Answer[];
}

/** Every rule that has been written, so that the rulebook can tell when it lacks one. */
export const DEFINED_RULES: Pick<Rule<Scope>, 'scope' | 'code' | 'article'>[] = [];

export function defineRule<S extends Scope, Needed extends object = object>(
  scope: S,
  { needs, check, ...identity }: Definition<S, Needed>,
): Rule<S> {
  const rule: Rule<S> = {
    scope,
    ...identity,
    answer(facts) {
      if (!identity.appliesTo(facts)) return [NOT_APPLICABLE];
      const needed = needs?.[0](facts) ?? {};
      if (Object.values(needed).some((fact) => fact === null || fact === undefined)) return [needs![1]];
      return [check({ ...facts, ...(needed as Known<Needed>) })].flat();
    },
  };
  DEFINED_RULES.push(rule);
  return rule;
}

const NO_FIGURES: Figures = { value: null, limit: null, unit: null };

const breachOf =
  (severity: Severity) =>
  (message: Text, figures?: Partial<Figures>): Breach => ({ severity, message, ...NO_FIGURES, ...figures });

export const violation = breachOf(Severity.VIOLATION);
export const warning = breachOf(Severity.WARNING);
export const notAssessed = breachOf(Severity.NOT_ASSESSED);

/** A fact that was never declared is never a pass. */
export function notDeclared(what: Text): Breach {
  return notAssessed({ es: `No se declaró ${what.es}.`, en: `Not declared: ${what.en}.` });
}

interface Requirement extends Pick<Rule<'station'>, 'code' | 'article' | 'appliesTo'> {
  isMet: (facts: FactsOf['station']) => boolean | null | undefined;
  /** As in "not declared: …". */
  what: Text;
  unmet: Text;
}

/** A rule that one declared yes or no settles. */
export function requirement({ isMet, what, unmet, ...identity }: Requirement): Rule<'station'> {
  return defineRule('station', {
    ...identity,
    needs: [(facts) => ({ isSo: isMet(facts) }), notDeclared(what)],
    check: ({ isSo }) => (isSo ? PASS : violation(unmet)),
  });
}
