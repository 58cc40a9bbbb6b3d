// From records to what the engine needs.
import type { EntityManager } from 'typeorm';
import type { Emitter } from '../../engine/stations/emitter';
import type { SiteInputs } from '../../engine/studies/site-study';
import { License, LIVE_STATUSES } from '../../register/licenses/license.entity';
import { ServiceArea } from '../../register/service-areas/service-area.entity';
import { findMainStation } from '../../register/stations/check-station';
import { type StationFacts, StationRole, StationStatus } from '../../register/stations/station-facts';
import { Technology } from '../../regulation/channels';
import type { DeclaredPower } from '../../regulation/rules/article-02-repeater-power';
import type { DeclaredStation } from '../../regulation/rules/declared-facts';

export function emitterOf(station: StationFacts): Emitter {
  const { channel, technology, location, antennaHeightM, erpDbk, pattern, patternRotationDeg } = station;
  const site = { latitude: location.latitude, longitude: location.longitude };
  return { channel, technology, site, antennaHeightM, erpDbk, pattern, patternRotationDeg };
}

const powerOf = ({ erpDbk, transmitter }: StationFacts): DeclaredPower => ({
  erpDbk,
  transmitterPowerW: transmitter?.powerW ?? null,
});

const declaredOf = (station: StationFacts): DeclaredStation => ({
  ...station,
  isMain: station.role === StationRole.MAIN,
  transmitterPowerW: station.transmitter?.powerW ?? null,
  antennaGainDbd: station.transmitter?.antennaGainDbd ?? null,
});

/** `stationId` is the station that the facts are of, or would replace. What is read here must be in `reactions.ts` too. */
export async function readSiteInputs(
  manager: EntityManager,
  station: StationFacts,
  stationId: number | null,
): Promise<SiteInputs> {
  const license = station.licenseId === null ? null : await manager.findOneByOrFail(License, { id: station.licenseId });
  const area = license && (await manager.findOneByOrFail(ServiceArea, { id: license.serviceAreaId }));
  const isRepeater = station.role === StationRole.REPEATER;
  const main = isRepeater ? await findMainStation({ manager }, station.licenseId) : null;
  return {
    emitter: emitterOf(station),
    isActive: station.status !== StationStatus.CEASED && (!license || LIVE_STATUSES.includes(license.status)),
    isRepeater,
    declaredElevationM: station.declaredElevationM,
    transmitterPowerW: powerOf(station).transmitterPowerW,
    mainPower: main && main.id !== stationId ? powerOf(main) : null,
    serviceAreaBoundary: area?.boundary ?? null,
    declared: station.technology === Technology.DIGITAL ? declaredOf(station) : null,
  };
}
