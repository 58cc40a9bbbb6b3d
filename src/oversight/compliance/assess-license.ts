// Applies the rules that look at a whole licence. What is read here must be in `reactions.ts` too.
import { type EntityManager, In } from 'typeorm';
import { emitterOf } from '../../analysis/studies/site-inputs';
import type { SharedInputs } from '../../engine/engine';
import type { Runtime } from '../../platform/runtime';
import { isLiveOn, License, LicenseKind } from '../../register/licenses/license.entity';
import { findMultiplex, findProviders, lapsedServicesOf, servicesOf } from '../../register/multiplex/multiplex.service';
import { ServiceArea } from '../../register/service-areas/service-area.entity';
import { STANDING_STATUSES, StationRole, StationStatus } from '../../register/stations/station-facts';
import { Station } from '../../register/stations/station.entity';
import type { CalendarDate } from '../../regulation/calendar';
import { TABLE_3 } from '../../regulation/coverage-types';
import type { MultiplexPlan } from '../../regulation/multiplex';
import { DUTIES } from '../../regulation/obligations';
import { applyRules, joinResults, type RuleResults } from '../../regulation/rulebook';
import { assessGrant, readRelatedLicenses, type RelatedLicenses, untilAnyEnds } from './assess-grant';
import { assessNetwork } from './assess-network';
import { operatorProfile, providerMultiplexFacts } from './license-facts';
import type { LicenseStudy } from './license-study.entity';
import {
  assessObligations,
  obligationFactsOf,
  type ObligationRecord,
  readObligationRecords,
} from './obligation-findings';

export interface LicenseRecords extends RelatedLicenses {
  license: License;
  area: ServiceArea;
  stations: Station[];
  obligations: ObligationRecord[];
  /** The value-added licences that name it as their host. */
  providers: License[];
  /** For a provider, its host's. */
  plan: MultiplexPlan | null;
}

export type Assessment = Pick<LicenseStudy, 'timingConflicts'> & RuleResults;

export async function readLicenseRecords(manager: EntityManager, id: number): Promise<LicenseRecords> {
  const license = await manager.findOneByOrFail(License, { id });
  return {
    license,
    area: await manager.findOneByOrFail(ServiceArea, { id: license.serviceAreaId }),
    stations: await manager.find(Station, {
      where: { licenseId: id, status: In(STANDING_STATUSES) },
      order: { id: 'ASC' },
    }),
    obligations: (await readObligationRecords(manager, [id]))[0],
    providers: await findProviders(manager, id),
    ...(await readRelatedLicenses(manager, license)),
    plan: await findMultiplex(manager, license.hostLicenseId ?? id),
  };
}

async function assessOperator(
  runtime: Runtime,
  { area, stations, obligations, plan, providers }: LicenseRecords,
  sharedInputs: SharedInputs,
  today: CalendarDate,
): Promise<Assessment> {
  const { parameters } = sharedInputs;
  const main = stations.find(({ role }) => role === StationRole.MAIN);
  const operating = stations.filter(({ status }) => status === StationStatus.OPERATING);
  const { coveredPercent } = await runtime.threads.run(
    'measureCoverage',
    operating.map(emitterOf),
    area.boundary,
    sharedInputs,
  );
  const radiusKm = area.coverageType && TABLE_3[area.coverageType].radiusKm;
  const weakestOnRadius =
    main && radiusKm
      ? await runtime.threads.run(
          'weakestOnCircle',
          stations.map(emitterOf),
          area.center ?? main.location,
          radiusKm,
          sharedInputs,
        )
      : null;
  const network = await assessNetwork(runtime, stations, plan, lapsedServicesOf(plan, providers, today), sharedInputs);

  const obligation = obligationFactsOf(
    obligations.find(({ kind }) => DUTIES[kind].isMeasuredByCoverage)!,
    today,
  );
  const coverage = { ...operatorProfile(stations), coveredPercent, obligation, weakestOnRadius, parameters };
  const results = joinResults(applyRules('coverage', coverage), network);
  return { ...untilAnyEnds(results, providers, today), timingConflicts: network.timingConflicts };
}

/** Of a licence that has ended, only the record of its obligations is left to judge. */
export async function assessLicense(
  runtime: Runtime,
  records: LicenseRecords,
  sharedInputs: SharedInputs,
  today: CalendarDate,
): Promise<Assessment> {
  const { license, stations, obligations, plan } = records;
  const [{ kind }, { parameters }] = [license, sharedInputs];
  const owed = assessObligations(obligations, today);
  if (!isLiveOn(license, today)) return { ...owed, timingConflicts: [] };
  const profile = { kind, isLive: true, stationCount: stations.length };
  const results = joinResults(owed, await assessGrant(runtime, records, profile, parameters, today));
  if (kind === LicenseKind.DIGITAL_BROADCASTING) {
    const operated = await assessOperator(runtime, records, sharedInputs, today);
    return { ...operated, ...joinResults(results, operated) };
  }
  const provided = providerMultiplexFacts(servicesOf(license, plan), parameters);
  const carried = kind === LicenseKind.VALUE_ADDED ? applyRules('multiplex', provided) : joinResults();
  return { ...joinResults(results, carried), timingConflicts: [] };
}
