import { Int, ObjectType } from 'type-graphql';
import { Any, type EntityManager, IsNull } from 'typeorm';
import { Finding, gravestFirst, StoredFinding } from '../../analysis/studies/finding.entity';
import { InterferenceCase } from '../../analysis/studies/interference-case.entity';
import { profileOf } from '../../analysis/studies/site-inputs';
import { Study } from '../../analysis/studies/study.entity';
import { Waiver } from '../../analysis/studies/waiver.entity';
import type { Language } from '../../language/text';
import { describeEnum, Open, OPTIONAL } from '../../platform/graphql/decorators';
import { type License, LIVE_STATUSES, statusOn } from '../../register/licenses/license.entity';
import { StationStatus } from '../../register/stations/station-facts';
import { Station, StudyStatus } from '../../register/stations/station.entity';
import { ARTICLES } from '../../regulation/articles';
import type { CalendarDate } from '../../regulation/calendar';
import { DUTIES, termStatus } from '../../regulation/obligations';
import { isProtected } from '../../regulation/protection';
import { type StudiedLicense, Verdict, verdictOf } from '../../regulation/verdict';
import { Obligation } from '../obligations/obligation.entity';
import { LicenseStudy } from './license-study.entity';

const PRECEDENCE = Object.values(Verdict).join(', ');

describeEnum(Verdict, 'Verdict', `How a licence stands under one article: the first that holds of ${PRECEDENCE}.`, {
  VIOLATION: 'A violation without a waiver, or an overdue obligation.',
  INTERFERENCE: 'A station causes or suffers interference. The registry does not say whose fault it is.',
  WARNING: 'A warning without a waiver, or an obligation that was met late.',
  NOT_ASSESSED: 'A fact or a station that it needs is missing, or a study is not current.',
  NOT_YET_DUE: 'Its obligation is pending.',
  WAIVED: 'It has findings, and all are waived.',
  COMPLIANT: 'Every rule that applies ran on the facts that it needs, and passed.',
  NOT_APPLICABLE: 'It sets nothing to check, or nothing for this licence.',
});

@ObjectType({ description: 'A licence under one article of RAR 584/2017.' })
export class ArticleCompliance {
  @Open(() => Int, 'Its number.') article!: number;
  @Open(() => String, 'Its subject, in the language of the request.') title!: string;
  @Open(() => Verdict, 'How the licence stands.') verdict!: Verdict;
  @Open(() => [Finding], "The licence's and its stations', gravest first, waived ones too.") findings!: StoredFinding[];
  @Open(() => Obligation, 'The obligation that it sets.', OPTIONAL) obligation!: Obligation | null;
  @Open(() => [InterferenceCase], 'Under Art. 16: the checks without protection, worst first.')
  conflicts!: InterferenceCase[];
}

@ObjectType({ description: "A licence's compliance, article by article (informe de cumplimiento)." })
export class ComplianceReport {
  @Open(() => Boolean, "False while the licence's study or a station's is not current.") isCurrent!: boolean;
  @Open(() => [ArticleCompliance], 'All 34, in order.') articles!: ArticleCompliance[];
}

/** What the rules said of a licence and of its stations. Outcomes that are not all current prove nothing. */
async function readStudied(
  manager: EntityManager,
  license: License,
  stations: Station[],
  currentStudy: LicenseStudy | null,
  today: CalendarDate,
): Promise<StudiedLicense> {
  const status = statusOn(license, today);
  const studies = await manager.find(Study, {
    select: { id: true, ruleOutcomes: true },
    where: { id: Any(currentStudy ? stations.map(({ studyId }) => studyId!) : []) },
  });
  return {
    kind: license.kind,
    isLive: LIVE_STATUSES.includes(status),
    stationCount: stations.length,
    outcomes: currentStudy?.ruleOutcomes ?? null,
    stations: stations.map((station) => ({
      ...profileOf(station, status),
      outcomes: studies.find(({ id }) => id === station.studyId)?.ruleOutcomes ?? null,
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
  const allStations = await manager.findBy(Station, { ...own, voidedAt: IsNull() });
  const stations = allStations.filter(({ status }) => status !== StationStatus.CEASED);
  const study = await manager.findOneByOrFail(LicenseStudy, { id: license.id });
  const isCurrent =
    [study, ...allStations].every(({ studyStatus }) => studyStatus === StudyStatus.CURRENT) &&
    !(study.outdatedOn && study.outdatedOn <= today);
  const allFindings = gravestFirst(await manager.findBy(StoredFinding, own));
  const waivedIds = new Set((await manager.findBy(Waiver, own)).map(({ findingId }) => findingId));
  const obligations = await manager.findBy(Obligation, own);
  const ids = Any(stations.map(({ id }) => id));
  const cases = await manager.find(InterferenceCase, {
    where: [{ victimId: ids }, { interfererId: ids }],
    order: { marginDb: 'ASC', id: 'ASC' },
  });
  const studied = await readStudied(manager, license, stations, isCurrent ? study : null, today);

  const articles = ARTICLES.map((article): ArticleCompliance => {
    const findings = allFindings.filter((finding) => finding.article === (article.sharesWith ?? article.number));
    const obligation = obligations.find(({ kind }) => DUTIES[kind].article === article.number) ?? null;
    const conflicts = article.isJudgedOnInterference ? cases.filter(({ marginDb }) => !isProtected(marginDb)) : [];
    const verdict = verdictOf(article, studied, {
      findings: findings.map((finding) => ({ ...finding, isWaived: waivedIds.has(finding.id) })),
      obligationStatus: obligation && termStatus(obligation, today),
      hasInterference: conflicts.length > 0,
    });
    return { article: article.number, title: article.title[language], verdict, findings, obligation, conflicts };
  });
  return { isCurrent, articles };
}
