// From a licence's records to the facts that the rules read.
import { LicenseKind } from '../../register/licenses/license.entity';
import { type StationFacts, StationRole } from '../../register/stations/station-facts';
import type { FactsOf, LicenseProfile } from '../../regulation/facts';
import type { MultiplexPlan, Service } from '../../regulation/multiplex';
import type { Parameters } from '../../regulation/parameters';

export function operatorProfile(stations: StationFacts[]): LicenseProfile {
  return { kind: LicenseKind.DIGITAL_BROADCASTING, isLive: true, stationCount: stations.length };
}

export function operatorMultiplexFacts(
  stations: StationFacts[],
  plan: MultiplexPlan | null,
  lapsedServices: Service[],
  parameters: Parameters,
): FactsOf['multiplex'] {
  const transmission = stations.find(({ role }) => role === StationRole.MAIN)?.transmission ?? null;
  return {
    ...operatorProfile(stations),
    plan,
    services: plan?.services ?? [],
    lapsedServices,
    transmission,
    parameters,
  };
}

export function providerMultiplexFacts(services: Service[], parameters: Parameters): FactsOf['multiplex'] {
  const profile = { kind: LicenseKind.VALUE_ADDED, isLive: true, stationCount: 0 };
  return { ...profile, plan: null, services, lapsedServices: [], transmission: null, parameters };
}
