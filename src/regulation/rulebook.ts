// Every rule, in the order of the resolution, and the one way in which rules are applied.
import { type CalendarDate, earliestOf } from './calendar';
import type { FactsOf, Scope } from './facts';
import * as article2 from './rules/article-02-repeater-power';
import * as article5 from './rules/article-05-transmission';
import * as article6 from './rules/article-06-siting';
import * as article8 from './rules/article-08-boundary-field';
import * as coverage from './rules/article-10-11-coverage';
import * as schedules from './rules/article-10-20-22-schedules';
import * as deadlines from './rules/article-10-20-23-deadlines';
import * as article14 from './rules/article-14-single-frequency';
import * as article15 from './rules/article-15-registration';
import * as article16 from './rules/article-16-shared-channel';
import * as article17 from './rules/article-17-emission-mask';
import * as article18 from './rules/article-18-multiplexer';
import * as article19 from './rules/article-19-provider-signal';
import * as article21 from './rules/article-21-one-seg';
import * as facilities from './rules/article-24-28-facilities';
import * as equipment from './rules/article-29-32-equipment';
import * as multiplex from './rules/article-33-34-multiplex';
import * as method from './rules/method-warnings';
import * as otherLaws from './rules/other-laws';
import { type Answer, type AnyRule, DEFINED_RULES, type Rule, type RuleFinding, Severity } from './rules/rule';

/** Several articles may share a code, and so may a station's and a licence's rule under no article. */
export const keyOf = ({ scope, article, code }: Pick<AnyRule, 'scope' | 'article' | 'code'>): string =>
  `${article ?? scope} ${code}`;

/** The other rules of its article would pass without a forgotten one, so the registry does not start. */
export function requireComplete(rules: AnyRule[]): AnyRule[] {
  const keys = rules.map(keyOf);
  const unlisted = DEFINED_RULES.map(keyOf).filter((key) => !keys.includes(key));
  if (unlisted.length > 0) throw new Error(`The rulebook lacks the rule ${unlisted.join(', ')}.`);
  return rules;
}

export const RULEBOOK = requireComplete([
  article2.repeaterPower,
  article5.transmissionParameters,
  article5.frequencyDeviation,
  article5.videoCoding,
  article5.audioCoding,
  article5.dataCoding,
  article6.technicalStudy,
  article6.adjacentSiting,
  article8.mastInServiceArea,
  article8.boundaryField,
  coverage.serviceAreaCoverage,
  ...schedules.missingSchedules,
  ...deadlines.missedDeadlines,
  ...deadlines.extensionsPastLicense,
  ...deadlines.unknownStarts,
  coverage.coverageRadius,
  article14.sfnParameters,
  article14.sfnTiming,
  article15.stationRegistered,
  article16.sharedChannel,
  article17.emissionMask,
  article18.multiplexerModels,
  article18.providerRoom,
  article19.providerHost,
  article19.providerSignal,
  article21.oneSegLayer,
  ...facilities.facilityRules,
  equipment.transmitterDeclared,
  equipment.auxiliaryTransmitter,
  equipment.monitoring,
  equipment.antennaDeclared,
  multiplex.planningModel,
  multiplex.lapsedProvider,
  multiplex.serviceBitRate,
  multiplex.layerCapacity,
  otherLaws.unlicensedOperation,
  otherLaws.analogSwitchOff,
  method.digitalChannel,
  method.licensedDigitalChannel,
  method.distantGrant,
  method.missingTerrain,
  method.declaredElevation,
]);

/** Of several answers by one rule, the first of these stands. */
const OUTCOMES = ['FINDING', 'NOT_ASSESSED', 'NOT_YET_DUE', 'PASS', 'NOT_APPLICABLE'] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** By `keyOf`. A study keeps them, as the proof that each rule ran. */
export type RuleOutcomes = Partial<Record<string, Outcome>>;

export interface RuleResults {
  findings: RuleFinding[];
  outcomes: RuleOutcomes;
  /** The first day on which the passing of time alone may change them. */
  outdatedOn: CalendarDate | null;
}

export const isOutdated = ({ outdatedOn }: Pick<RuleResults, 'outdatedOn'>, today: CalendarDate): boolean =>
  outdatedOn !== null && outdatedOn <= today;

function outcomeOf(answer: Answer): Outcome {
  if (typeof answer === 'string') return answer;
  return answer.severity === Severity.NOT_ASSESSED ? 'NOT_ASSESSED' : 'FINDING';
}

export function rulesOf<S extends Scope>(scope: S): Rule<S>[] {
  return RULEBOOK.filter((rule) => rule.scope === scope) as unknown as Rule<S>[];
}

/** Applies every rule of a scope to each set of facts, as to each of a licence's obligations. */
export function applyRules<S extends Scope>(scope: S, ...eachFacts: FactsOf[S][]): RuleResults {
  const results: RuleResults = { findings: [], outcomes: {}, outdatedOn: null };
  for (const rule of rulesOf(scope)) {
    const answers = eachFacts.flatMap(rule.answer);
    const found = answers.map(outcomeOf);
    results.outcomes[keyOf(rule)] = OUTCOMES.find((outcome) => found.includes(outcome)) ?? 'NOT_ASSESSED';
    for (const answer of answers)
      if (typeof answer !== 'string') results.findings.push({ rule: rule.code, article: rule.article, ...answer });
    for (const facts of eachFacts.filter(rule.appliesTo))
      results.outdatedOn = earliestOf(results.outdatedOn, rule.changesOn?.(facts) ?? null);
  }
  return results;
}

export function joinResults(...parts: RuleResults[]): RuleResults {
  return {
    findings: parts.flatMap(({ findings }) => findings),
    outcomes: Object.fromEntries(parts.flatMap(({ outcomes }) => Object.entries(outcomes))),
    outdatedOn: earliestOf(...parts.map(({ outdatedOn }) => outdatedOn)),
  };
}

/** The text that a finding rests on; null for a rule of the method. */
export function legalBasisOf({ rule, article }: Pick<RuleFinding, 'rule' | 'article'>): string | null {
  return article === null ? (RULEBOOK.find(({ code }) => code === rule)?.law ?? null) : `RAR 584/2017, Art. ${article}`;
}
