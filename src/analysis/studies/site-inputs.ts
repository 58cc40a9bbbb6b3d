// From records to what the engine needs.
import type { EntityManager } from 'typeorm';
import type { Emitter } from '../../engine/stations/emitter';
import type { SiteInputs } from '../../engine/studies/site-study';
import { License, type LicenseStatus, LIVE_STATUSES } from '../../register/licenses/license.entity';
import { ServiceArea } from '../../register/service-areas/service-area.entity';
import { findMainStation } from '../../register/stations/check-station';
import { isStanding, type StationFacts, StationRole } from '../../register/stations/station-facts';
import type { StationProfile } from '../../regulation/facts';

export function emitterOf(station: StationFacts): Emitter {
  const { channel, technology, location, antennaHeightM, erpDbk, pattern, patternRotationDeg } = station;
  const site = { latitude: location.latitude, longitude: location.longitude };
  return { channel, technology, site, antennaHeightM, erpDbk, pattern, patternRotationDeg };
}

export function profileOf({ technology, role, status }: StationFacts, licenseStatus?: LicenseStatus): StationProfile {
  const isLicensed = !licenseStatus || LIVE_STATUSES.includes(licenseStatus);
  return { technology, role, isActive: isStanding({ status }) && isLicensed };
}

/** `stationId` is the station that the facts are of, or would replace. What is read here must be in `reactions.ts` too. */
export async function readSiteInputs(
  manager: EntityManager,
  station: StationFacts,
  stationId: number | null,
): Promise<SiteInputs> {
  const license = station.licenseId === null ? null : await manager.findOneByOrFail(License, { id: station.licenseId });
  const area = license && (await manager.findOneByOrFail(ServiceArea, { id: license.serviceAreaId }));
  const main = station.role === StationRole.REPEATER ? await findMainStation({ manager }, station.licenseId) : null;
  const mainPower = main && main.id !== stationId ? { erpDbk: main.erpDbk, transmitter: main.transmitter } : null;
  return {
    emitter: emitterOf(station),
    station: { ...station, ...profileOf(station, license?.status), mainPower },
    serviceAreaBoundary: area?.boundary ?? null,
  };
}
