import { Int, ObjectType } from 'type-graphql';
import { Any, type EntityManager, IsNull } from 'typeorm';
import { Finding, StoredFinding } from '../../analysis/studies/finding.entity';
import { InterferenceCase } from '../../analysis/studies/interference-case.entity';
import { hasUnstudiedNeighbor } from '../../analysis/studies/preview';
import { profileOf } from '../../analysis/studies/site-inputs';
import { Study } from '../../analysis/studies/study.entity';
import { Waiver } from '../../analysis/studies/waiver.entity';
import type { Language } from '../../language/text';
import { describeEnum, Open, OPTIONAL } from '../../platform/graphql/decorators';
import { type License, LIVE_STATUSES, statusOn } from '../../register/licenses/license.entity';
import { isStanding } from '../../register/stations/station-facts';
import { Station, StudyStatus } from '../../register/stations/station.entity';
import { ARTICLES } from '../../regulation/articles';
import type { CalendarDate } from '../../regulation/calendar';
import { DUTIES, termStatus } from '../../regulation/obligations';
import { isProtected } from '../../regulation/protection';
import { isOutdated } from '../../regulation/rulebook';
import { type StudiedLicense, Verdict, verdictOf } from '../../regulation/verdict';
import { Obligation } from '../obligations/obligation.entity';
import { LicenseStudy } from './license-study.entity';
import {
  assessObligations,
  type LicenseFinding,
  readObligationRecords,
  withObligationFindings,
} from './obligation-findings';

const PRECEDENCE = Object.values(Verdict).join(', ');

describeEnum(Verdict, 'Verdict', `How a licence stands under one article: the first that holds of ${PRECEDENCE}.`, {
  VIOLATION: 'A violation without a waiver, as an overdue obligation is.',
  INTERFERENCE: 'A station causes or suffers interference. The registry does not say whose fault it is.',
  WARNING: 'A warning without a waiver, as an obligation that was met late is.',
  NOT_ASSESSED:
    'A fact or a station that it needs is missing, a study is not current, or a timely report awaits a decision.',
  NOT_YET_DUE: 'Its term is still running.',
  WAIVED: 'It has findings, and all are waived.',
  COMPLIANT: 'Every rule that applies ran on the facts that it needs, and passed.',
  NOT_APPLICABLE: 'It sets nothing to check, or nothing for this licence.',
});

@ObjectType({ description: 'A licence under one article of RAR 584/2017.' })
export class ArticleCompliance {
  @Open(() => Int, 'Its number.') article!: number;
  @Open(() => String, 'Its subject, in the language of the request.') title!: string;
  @Open(() => Verdict, 'How the licence stands.') verdict!: Verdict;
  @Open(() => [Finding], "The licence's and its stations', gravest first, waived ones too.")
  findings!: LicenseFinding[];
  @Open(() => Obligation, 'The obligation that it sets.', OPTIONAL) obligation!: Obligation | null;
  @Open(() => [InterferenceCase], 'Under Art. 16: the checks without protection, worst first.')
  conflicts!: InterferenceCase[];
}

@ObjectType({ description: "A licence's compliance, article by article (informe de cumplimiento)." })
export class ComplianceReport {
  @Open(() => Boolean, "False while the licence's study or a station's is not current.") isCurrent!: boolean;
  @Open(() => [ArticleCompliance], 'All 34, in order.') articles!: ArticleCompliance[];

  @Open(
    () => [Finding],
    "Its own and its stations' under no article, gravest first: other laws' violations and the method's warnings.",
  )
  otherFindings!: LicenseFinding[];

  /** Each one once, though two articles may share it. */
  findings!: LicenseFinding[];
}

/** What the rules said of a licence and of its stations. Outcomes that are not all current prove nothing. */
async function readStudied(
  manager: EntityManager,
  license: License,
  today: CalendarDate,
): Promise<StudiedLicense & { isCurrent: boolean; stationIds: number[] }> {
  const status = statusOn(license, today);
  const allStations = await manager.findBy(Station, { licenseId: license.id, voidedAt: IsNull() });
  const stations = allStations.filter(isStanding);
  const study = await manager.findOneByOrFail(LicenseStudy, { id: license.id });
  const stationStudies = await manager.find(Study, {
    select: { id: true, ruleOutcomes: true, outdatedOn: true },
    where: { id: Any(stations.flatMap(({ studyId }) => studyId ?? [])) },
  });
  // Until the daily check has run, a date that came at midnight has not reached the studies.
  const isCurrent =
    [study, ...allStations].every(({ studyStatus }) => studyStatus === StudyStatus.CURRENT) &&
    status === license.status &&
    !stations.some(({ ceasedOn }) => ceasedOn && ceasedOn <= today) &&
    ![study, ...stationStudies].some((each) => isOutdated(each, today));
  const outcomes = new Map(isCurrent ? stationStudies.map(({ id, ruleOutcomes }) => [id, ruleOutcomes]) : []);
  return {
    isCurrent,
    kind: license.kind,
    isLive: LIVE_STATUSES.includes(status),
    stationIds: stations.map(({ id }) => id),
    stationCount: stations.length,
    outcomes: isCurrent ? study.ruleOutcomes : null,
    stations: stations.map((station) => ({
      ...profileOf(station, status),
      outcomes: outcomes.get(station.studyId!) ?? null,
    })),
  };
}

export async function readComplianceReport(
  manager: EntityManager,
  license: License,
  today: CalendarDate,
  language: Language,
): Promise<ComplianceReport> {
  const own = { licenseId: license.id };
  const { isCurrent, stationIds, ...studied } = await readStudied(manager, license, today);
  const [obligations] = await readObligationRecords(manager, [license.id]);
  const owed = assessObligations(obligations, today);
  studied.outcomes = { ...studied.outcomes, ...owed.outcomes };
  const stored = license.voidedAt ? [] : await manager.find(StoredFinding, { where: own, order: { id: 'ASC' } });
  const allFindings = withObligationFindings(license.id, stored, owed);
  const waivedIds = new Set((await manager.findBy(Waiver, own)).map(({ findingId }) => findingId));
  const ids = Any(studied.isLive ? stationIds : []);
  const cases = await manager.find(InterferenceCase, {
    where: [{ victimId: ids }, { interfererId: ids }],
    order: { marginDb: 'ASC', id: 'ASC' },
  });
  const hasUnsettledChecks = isCurrent && (await hasUnstudiedNeighbor(manager, license.id));

  const articles = ARTICLES.map((article): ArticleCompliance => {
    const findings = allFindings.filter((finding) => finding.article === (article.sharesWith ?? article.number));
    const obligation = obligations.find(({ kind }) => DUTIES[kind].article === article.number) ?? null;
    const conflicts = article.isJudgedOnInterference ? cases.filter(({ marginDb }) => !isProtected(marginDb)) : [];
    const verdict = verdictOf(article, studied, {
      findings: findings.map((finding) => ({
        ...finding,
        isWaived: finding.id !== undefined && waivedIds.has(finding.id),
      })),
      obligationStatus: obligation && termStatus(obligation, today),
      hasInterference: conflicts.length > 0,
      hasUnsettledChecks,
    });
    return { article: article.number, title: article.title[language], verdict, findings, obligation, conflicts };
  });
  return {
    isCurrent,
    articles,
    findings: allFindings,
    otherFindings: allFindings.filter(({ article }) => article === null),
  };
}
