import { Int, ObjectType } from 'type-graphql';
import { Any, type EntityManager } from 'typeorm';
import { Finding, gravestFirst, StoredFinding } from '../../analysis/studies/finding.entity';
import { InterferenceCase } from '../../analysis/studies/interference-case.entity';
import { Waiver } from '../../analysis/studies/waiver.entity';
import type { Language } from '../../language/text';
import { describeEnum, Open, OPTIONAL } from '../../platform/graphql/decorators';
import { type License, LicenseKind, LIVE_STATUSES, statusOn } from '../../register/licenses/license.entity';
import { findMultiplex, servicesOf } from '../../register/multiplex/multiplex.service';
import { StationRole, StationStatus } from '../../register/stations/station-facts';
import { Station, StudyStatus } from '../../register/stations/station.entity';
import { type Article, ARTICLES, type JudgedOn } from '../../regulation/articles';
import type { CalendarDate } from '../../regulation/calendar';
import { DUTIES, ObligationStatus, termStatus } from '../../regulation/obligations';
import { isProtected } from '../../regulation/protection';
import { Obligation } from '../obligations/obligation.entity';
import { LicenseStudy } from './license-study.entity';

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

const PRECEDENCE = Object.values(Verdict).join(', ');

describeEnum(Verdict, 'Verdict', `How a licence stands under one article: the first that holds of ${PRECEDENCE}.`, {
  VIOLATION: 'A violation without a waiver, or an overdue obligation.',
  INTERFERENCE: 'A station causes or suffers interference. The registry does not say whose fault it is.',
  WARNING: 'A warning without a waiver, or an obligation that was met late.',
  NOT_ASSESSED: 'A fact or a station that it needs is missing, or a study is not current.',
  NOT_YET_DUE: 'Its obligation is pending.',
  WAIVED: 'It has findings, and all are waived.',
  COMPLIANT: 'It was checked, and nothing was found.',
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

const { NOT_ASSESSED, NOT_APPLICABLE, COMPLIANT } = Verdict;

const OBLIGATION_VERDICTS: Record<ObligationStatus, Verdict> = {
  PENDING: Verdict.NOT_YET_DUE,
  OVERDUE: Verdict.VIOLATION,
  FULFILLED: COMPLIANT,
  FULFILLED_LATE: Verdict.WARNING,
  CANCELLED: NOT_APPLICABLE,
};

/** What having no finding means. */
function baseline({ number, judgedOn }: Article, kind: LicenseKind, stations: Station[]): Verdict {
  const count = (...roles: StationRole[]): number => stations.filter(({ role }) => roles.includes(role)).length;
  if (kind === LicenseKind.VALUE_ADDED) return judgedOn === 'provider' || number === 34 ? COMPLIANT : NOT_APPLICABLE;
  if (judgedOn === null || (kind === LicenseKind.ANALOG_BROADCASTING && judgedOn !== 'interference'))
    return NOT_APPLICABLE;
  const verdicts: Record<NonNullable<JudgedOn>, Verdict> = {
    license: COMPLIANT,
    stations: stations.length > 0 ? COMPLIANT : NOT_ASSESSED,
    interference: stations.length > 0 ? COMPLIANT : NOT_ASSESSED,
    main: count(StationRole.MAIN) > 0 ? COMPLIANT : NOT_ASSESSED,
    repeaters: count(StationRole.REPEATER) > 0 ? COMPLIANT : NOT_APPLICABLE,
    secondaries: count(StationRole.REPEATER, StationRole.GAP_FILLER) > 0 ? COMPLIANT : NOT_APPLICABLE,
    network: stations.length > 1 ? COMPLIANT : NOT_APPLICABLE,
    provider: NOT_APPLICABLE,
    obligation: NOT_APPLICABLE,
  };
  return verdicts[judgedOn];
}

export async function readComplianceReport(
  manager: EntityManager,
  license: License,
  today: CalendarDate,
  language: Language,
): Promise<ComplianceReport> {
  const own = { licenseId: license.id };
  const allStations = await manager.findBy(Station, own);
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
  const isLive = LIVE_STATUSES.includes(statusOn(license, today));
  // A provider that nobody carries has no bit rate that could be judged.
  const isUncarried =
    license.kind === LicenseKind.VALUE_ADDED &&
    servicesOf(license, await findMultiplex(manager, license.hostLicenseId ?? 0)).length === 0;

  const articles = ARTICLES.map((article): ArticleCompliance => {
    const findings = allFindings.filter((finding) => finding.article === (article.sharesWith ?? article.number));
    const obligation = obligations.find(({ kind }) => DUTIES[kind].article === article.number) ?? null;
    const conflicts = article.judgedOn === 'interference' ? cases.filter(({ marginDb }) => !isProtected(marginDb)) : [];
    const unmarked = isLive ? baseline(article, license.kind, stations) : NOT_APPLICABLE;
    const verdicts = [
      unmarked === COMPLIANT && (!isCurrent || isUncarried) ? NOT_ASSESSED : unmarked,
      ...findings.map(({ id, severity }) => (waivedIds.has(id) ? Verdict.WAIVED : Verdict[severity])),
      ...(obligation ? [OBLIGATION_VERDICTS[termStatus(obligation, today)]] : []),
      ...(conflicts.length > 0 ? [Verdict.INTERFERENCE] : []),
    ];
    const verdict = Object.values(Verdict).find((each) => verdicts.includes(each))!;
    return { article: article.number, title: article.title[language], verdict, findings, obligation, conflicts };
  });
  return { isCurrent, articles };
}
