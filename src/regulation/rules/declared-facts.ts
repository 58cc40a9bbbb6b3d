import type { Text } from '../../language/text';
import type { Declarations } from '../declarations';
import type { Parameters } from '../parameters';
import { notDeclared, type Rule, violation } from './rule';

export interface DeclaredStation extends Declarations {
  isMain: boolean;
  transmitterPowerW: number | null;
  antennaGainDbd: number | null;
  tiltDeg: number | null;
}

export type DeclaredFacts = DeclaredStation & { parameters: Parameters };

interface Requirement {
  code: string;
  article: number;
  appliesTo?: (facts: DeclaredFacts) => boolean;
  isMet(facts: DeclaredFacts): boolean | null | undefined;
  /** As in "not declared: …". */
  what: Text;
  unmet: Text;
}

/** A rule that one declared yes or no settles. */
export function requirement({ code, article, appliesTo, what, unmet, ...rest }: Requirement): Rule<DeclaredFacts> {
  return {
    code,
    article,
    check(facts) {
      const isMet = appliesTo?.(facts) === false || rest.isMet(facts);
      if (isMet) return null;
      return isMet === false ? violation(unmet) : notDeclared(what);
    },
  };
}

/** What concerns the whole network, such as its coding and multiplexer, is declared on the main station. */
export const onMain = ({ isMain }: DeclaredFacts): boolean => isMain;
