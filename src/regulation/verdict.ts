// How a licence stands under one article. Compliant is earned: every rule that applies must have run, and passed.
import type { Article } from './articles';
import { Technology } from './channels';
import type { LicenseProfile, StationProfile } from './facts';
import { DUTIES, type ObligationStatus } from './obligations';
import { keyOf, type Outcome, RULEBOOK, type RuleOutcomes } from './rulebook';
import { MISSED_DEADLINE } from './rules/article-10-20-23-deadlines';
import type { AnyRule, Severity } from './rules/rule';

/** Gravest first. */
export enum Verdict {
  VIOLATION = 'VIOLATION',
  INTERFERENCE = 'INTERFERENCE',
  WARNING = 'WARNING',
  NOT_ASSESSED = 'NOT_ASSESSED',
  NOT_YET_DUE = 'NOT_YET_DUE',
  WAIVED = 'WAIVED',
  COMPLIANT = 'COMPLIANT',
  NOT_APPLICABLE = 'NOT_APPLICABLE',
}

const { NOT_ASSESSED, NOT_APPLICABLE, COMPLIANT } = Verdict;

/** A licence and its stations that have not ceased, each with what its study recorded. A study that is behind has nothing. */
export interface StudiedLicense extends LicenseProfile {
  outcomes: RuleOutcomes | null;
  stations: (StationProfile & { outcomes: RuleOutcomes | null })[];
}

/** What stands under one article. */
export interface ArticleResults {
  findings: { rule: string; severity: Severity; isWaived: boolean }[];
  /** Null where the licence has no obligation under it. */
  obligationStatus: ObligationStatus | null;
  hasInterference: boolean;
  /** A neighbour that could matter has its study pending or failed, so a check may be missing. */
  hasUnsettledChecks: boolean;
}

const OBLIGATION_VERDICTS: Record<ObligationStatus, Verdict> = {
  PENDING: Verdict.NOT_YET_DUE,
  OVERDUE: Verdict.VIOLATION,
  FULFILLED: COMPLIANT,
  FULFILLED_LATE: Verdict.WARNING,
  CANCELLED: NOT_APPLICABLE,
  NOT_STARTED: Verdict.NOT_YET_DUE,
};

/** The main station that a broadcaster must have, whether or not it is recorded. */
function expectedMainOf({ kind, isLive }: LicenseProfile): StationProfile | null {
  if (!isLive || kind === 'VALUE_ADDED') return null;
  const technology = kind === 'DIGITAL_BROADCASTING' ? Technology.DIGITAL : Technology.ANALOG;
  return { technology, role: 'MAIN', isActive: true, isOnAir: false };
}

/** One for each station or licence that the rule applies to; undefined where it has not run. */
function outcomesOf(rule: AnyRule, license: StudiedLicense): (Outcome | undefined)[] {
  if (rule.scope !== 'station' && rule.scope !== 'pair')
    return rule.appliesTo(license) ? [license.outcomes?.[keyOf(rule)]] : [];
  const stations = license.stations.filter(
    (station) => (station.isActive || rule.scope === 'station') && rule.appliesTo(station),
  );
  const main = expectedMainOf(license);
  if (stations.length === 0 && main && rule.appliesTo(main)) return [undefined];
  return stations.map(({ outcomes }) => outcomes?.[keyOf(rule)]);
}

function ruleVerdicts(rule: AnyRule, license: StudiedLicense, { findings }: ArticleResults): Verdict[] {
  const hasFindings = findings.some((finding) => finding.rule === rule.code);
  return outcomesOf(rule, license).flatMap((outcome) => {
    if (outcome === 'PASS') return COMPLIANT;
    if (outcome === 'NOT_YET_DUE') return Verdict.NOT_YET_DUE;
    // A finding speaks for itself, as it may be waived.
    return outcome === 'NOT_APPLICABLE' || (outcome && hasFindings) ? [] : NOT_ASSESSED;
  });
}

function interferenceVerdict(license: StudiedLicense, { hasUnsettledChecks }: ArticleResults): Verdict {
  if (!expectedMainOf(license)) return NOT_APPLICABLE;
  const isStudied = license.stations.length > 0 && license.stations.every(({ outcomes }) => outcomes);
  return isStudied && !hasUnsettledChecks ? COMPLIANT : NOT_ASSESSED;
}

function checkedVerdicts(article: Article, license: StudiedLicense, results: ArticleResults): Verdict[] {
  const rules = RULEBOOK.filter((rule) => rule.article === (article.sharesWith ?? article.number));
  const verdicts = rules.flatMap((rule) => ruleVerdicts(rule, license, results));
  if (article.isJudgedOnInterference) return [...verdicts, interferenceVerdict(license, results)];
  if (Object.values(DUTIES).some((duty) => duty.article === article.number)) {
    // Only meeting the obligation complies with such an article; its other rules can just stand in the way.
    return results.obligationStatus ? verdicts.filter((verdict) => verdict !== COMPLIANT) : [];
  }
  return rules.length > 0 || article.setsNothingToCheck ? verdicts : [NOT_ASSESSED];
}

export function verdictOf(article: Article, license: StudiedLicense, results: ArticleResults): Verdict {
  const { findings, obligationStatus, hasInterference } = results;
  // A miss that has its finding stands or falls with it: it may be waived, or await a decision.
  const isStatusTold = findings.some(({ rule }) => rule === MISSED_DEADLINE);
  const verdicts = [
    ...checkedVerdicts(article, license, results),
    ...findings.map(({ severity, isWaived }) => (isWaived ? Verdict.WAIVED : Verdict[severity])),
    ...(obligationStatus && !isStatusTold ? [OBLIGATION_VERDICTS[obligationStatus]] : []),
    ...(hasInterference ? [Verdict.INTERFERENCE] : []),
  ];
  return Object.values(Verdict).find((verdict) => verdicts.includes(verdict)) ?? NOT_APPLICABLE;
}
