// Applies the rules that look at a whole licence. What is read here must be in `reactions.ts` too.
import { type EntityManager, In } from 'typeorm';
import { emitterOf } from '../../analysis/studies/site-inputs';
import type { SharedInputs } from '../../engine/engine';
import type { Runtime } from '../../platform/runtime';
import { License, LicenseKind, LIVE_STATUSES } from '../../register/licenses/license.entity';
import { findMultiplex, servicesOf } from '../../register/multiplex/multiplex.service';
import { ServiceArea } from '../../register/service-areas/service-area.entity';
import { STANDING_STATUSES, StationRole, StationStatus } from '../../register/stations/station-facts';
import { Station } from '../../register/stations/station.entity';
import { addDays, type CalendarDate } from '../../regulation/calendar';
import { TABLE_3 } from '../../regulation/coverage-types';
import type { MultiplexPlan } from '../../regulation/multiplex';
import { ObligationKind } from '../../regulation/obligations';
import { applyRules, joinResults, type RuleResults } from '../../regulation/rulebook';
import { Obligation, obligationFactsOf } from '../obligations/obligation.entity';
import { assessNetwork } from './assess-network';
import { operatorProfile, providerMultiplexFacts } from './license-facts';
import type { LicenseStudy } from './license-study.entity';

export interface LicenseRecords {
  license: License;
  area: ServiceArea;
  stations: Station[];
  obligations: Obligation[];
  /** For a provider, its host's. */
  plan: MultiplexPlan | null;
}

export type Assessment = Pick<LicenseStudy, 'timingConflicts' | 'outdatedOn'> & RuleResults;

export async function readLicenseRecords(manager: EntityManager, id: number): Promise<LicenseRecords> {
  const license = await manager.findOneByOrFail(License, { id });
  return {
    license,
    area: await manager.findOneByOrFail(ServiceArea, { id: license.serviceAreaId }),
    stations: await manager.find(Station, {
      where: { licenseId: id, status: In(STANDING_STATUSES) },
      order: { id: 'ASC' },
    }),
    obligations: await manager.find(Obligation, { where: { licenseId: id }, order: { id: 'ASC' } }),
    plan: await findMultiplex(manager, license.hostLicenseId ?? id),
  };
}

async function assessOperator(
  runtime: Runtime,
  { area, stations, obligations, plan }: LicenseRecords,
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
  const network = await assessNetwork(runtime, stations, plan, sharedInputs);

  const coverageLastDay = obligations.find(({ kind }) => kind === ObligationKind.COVERAGE)!.lastDayOn!;
  const nextLastDay = obligations
    .flatMap(({ lastDayOn }) => (lastDayOn && lastDayOn >= today ? [lastDayOn] : []))
    .sort()
    .at(0);
  const isPastCoverageDeadline = today > coverageLastDay;
  const coverage = {
    ...operatorProfile(stations),
    coveredPercent,
    isPastCoverageDeadline,
    weakestOnRadius,
    parameters,
  };
  return {
    ...joinResults(
      applyRules('coverage', coverage),
      applyRules('obligation', ...obligations.map((obligation) => obligationFactsOf(obligation, today))),
      network,
    ),
    timingConflicts: network.timingConflicts,
    outdatedOn: nextLastDay ? addDays(nextLastDay, 1) : null,
  };
}

/** An analog licence, or one that has ended, owes nothing under these articles. */
export async function assessLicense(
  runtime: Runtime,
  records: LicenseRecords,
  sharedInputs: SharedInputs,
  today: CalendarDate,
): Promise<Assessment> {
  const kind = LIVE_STATUSES.includes(records.license.status) ? records.license.kind : null;
  if (kind === LicenseKind.DIGITAL_BROADCASTING) return assessOperator(runtime, records, sharedInputs, today);
  const provided = providerMultiplexFacts(servicesOf(records.license, records.plan), sharedInputs.parameters);
  const results = kind === LicenseKind.VALUE_ADDED ? applyRules('multiplex', provided) : joinResults();
  return { ...results, timingConflicts: [], outdatedOn: null };
}
