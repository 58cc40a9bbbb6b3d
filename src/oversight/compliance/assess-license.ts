// Applies the rules that look at a whole licence. What is read here must be in `reactions.ts` too.
import { type EntityManager, Not } from 'typeorm';
import { emitterOf } from '../../analysis/studies/site-inputs';
import type { SharedInputs } from '../../engine/engine';
import type { Runtime } from '../../platform/runtime';
import { License, LicenseKind, LIVE_STATUSES } from '../../register/licenses/license.entity';
import { findMultiplex, servicesOf } from '../../register/multiplex/multiplex.service';
import { ServiceArea } from '../../register/service-areas/service-area.entity';
import { StationRole, StationStatus } from '../../register/stations/station-facts';
import { Station } from '../../register/stations/station.entity';
import { addDays, type CalendarDate } from '../../regulation/calendar';
import { TABLE_3 } from '../../regulation/coverage-types';
import type { MultiplexPlan } from '../../regulation/multiplex';
import { ObligationKind, termStatus } from '../../regulation/obligations';
import { coverageRadius, serviceAreaCoverage } from '../../regulation/rules/article-10-11-coverage';
import { providerSignal } from '../../regulation/rules/article-19-provider-signal';
import { multiplexFindings, serviceBitRate } from '../../regulation/rules/article-33-34-multiplex';
import { missingSchedule } from '../../regulation/rules/missing-schedule';
import { applyRules, type RuleFinding } from '../../regulation/rules/rule';
import { Obligation } from '../obligations/obligation.entity';
import type { LicenseStudy } from './license-study.entity';
import { studySfn } from './single-frequency';

interface LicenseRecords {
  license: License;
  area: ServiceArea;
  stations: Station[];
  obligations: Obligation[];
  /** For a provider, its host's. */
  plan: MultiplexPlan | null;
}

export type Assessment = Pick<LicenseStudy, 'timingConflicts' | 'outdatedOn'> & { findings: RuleFinding[] };

export async function readLicenseRecords(manager: EntityManager, id: number): Promise<LicenseRecords> {
  const license = await manager.findOneByOrFail(License, { id });
  return {
    license,
    area: await manager.findOneByOrFail(ServiceArea, { id: license.serviceAreaId }),
    stations: await manager.find(Station, {
      where: { licenseId: id, status: Not(StationStatus.CEASED) },
      order: { id: 'ASC' },
    }),
    obligations: await manager.find(Obligation, { where: { licenseId: id }, order: { id: 'ASC' } }),
    plan: await findMultiplex(manager, license.hostLicenseId ?? id),
  };
}

function assessProvider({ license, plan }: LicenseRecords, { parameters }: SharedInputs): RuleFinding[] {
  const services = servicesOf(license, plan);
  if (services.length === 0) return applyRules([providerSignal], { service: null });
  return services.flatMap((service) => [
    ...applyRules([providerSignal], { service }),
    ...applyRules([serviceBitRate], { service, parameters }),
  ]);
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
  const sfn = await studySfn(runtime, stations, sharedInputs);

  const coverageLastDay = obligations.find(({ kind }) => kind === ObligationKind.COVERAGE)!.lastDayOn!;
  const nextLastDay = obligations
    .flatMap(({ lastDayOn }) => (lastDayOn && lastDayOn >= today ? [lastDayOn] : []))
    .sort()
    .at(0);
  const findings = [
    ...applyRules([serviceAreaCoverage], { coveredPercent, isPastCoverageDeadline: today > coverageLastDay }),
    ...applyRules([coverageRadius], { weakestOnRadius, parameters }),
    ...sfn.findings,
    ...obligations.flatMap((each) =>
      applyRules([missingSchedule(each.kind)], {
        status: termStatus(each, today),
        isScheduleFiled: each.isScheduleFiled,
      }),
    ),
    ...multiplexFindings({ plan, transmission: main?.transmission ?? null, parameters }),
  ];
  return { findings, timingConflicts: sfn.timingConflicts, outdatedOn: nextLastDay ? addDays(nextLastDay, 1) : null };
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
  return {
    findings: kind === LicenseKind.VALUE_ADDED ? assessProvider(records, sharedInputs) : [],
    timingConflicts: [],
    outdatedOn: null,
  };
}
