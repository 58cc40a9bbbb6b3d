// From records to what the engine needs.
import type { EntityManager } from 'typeorm';
import type { Emitter } from '../../engine/stations/emitter';
import type { SiteInputs } from '../../engine/studies/site-study';
import { License, LicenseStatus, LIVE_STATUSES } from '../../register/licenses/license.entity';
import { ServiceArea } from '../../register/service-areas/service-area.entity';
import { findMainStation } from '../../register/stations/check-station';
import { isStanding, type StationFacts, StationRole, StationStatus } from '../../register/stations/station-facts';
import type { CalendarDate } from '../../regulation/calendar';
import type { StationProfile } from '../../regulation/facts';
import { ObligationKind } from '../../regulation/obligations';

export function emitterOf(station: StationFacts): Emitter {
  const { channel, technology, location, antennaHeightM, erpDbk, pattern, patternRotationDeg } = station;
  const site = { latitude: location.latitude, longitude: location.longitude };
  return { channel, technology, site, antennaHeightM, erpDbk, pattern, patternRotationDeg };
}

export function profileOf({ technology, role, status }: StationFacts, licenseStatus?: LicenseStatus): StationProfile {
  const isLicensed = !licenseStatus || LIVE_STATUSES.includes(licenseStatus);
  const isOnAir = status === StationStatus.OPERATING && licenseStatus !== LicenseStatus.VOIDED;
  return { technology, role, isOnAir, isActive: isStanding({ status }) && isLicensed };
}

/** The obligations are a later feature's, which asks for the study again when this date moves. */
async function readGingaLastDay(manager: EntityManager, station: StationFacts): Promise<CalendarDate | null> {
  if (station.role !== StationRole.MAIN || !station.coding) return null;
  const rows = await manager.query<{ lastDayOn: CalendarDate | null }[]>(
    `SELECT to_char(last_day_on, 'YYYY-MM-DD') AS "lastDayOn" FROM obligations WHERE license_id = $1 AND kind = $2`,
    [station.licenseId, ObligationKind.GINGA],
  );
  return rows.at(0)?.lastDayOn ?? null;
}

/** `stationId` is the station that the facts are of, or would replace. What is read here must be in `reactions.ts` too. */
export async function readSiteInputs(
  manager: EntityManager,
  station: StationFacts,
  stationId: number | null,
  today: CalendarDate,
): Promise<SiteInputs> {
  const license = station.licenseId === null ? null : await manager.findOneByOrFail(License, { id: station.licenseId });
  const area = license && (await manager.findOneByOrFail(ServiceArea, { id: license.serviceAreaId }));
  const main = station.role === StationRole.REPEATER ? await findMainStation({ manager }, station.licenseId) : null;
  const mainPower = main && main.id !== stationId ? { erpDbk: main.erpDbk, transmitter: main.transmitter } : null;
  return {
    emitter: emitterOf(station),
    station: {
      ...station,
      ...profileOf(station, license?.status),
      mainPower,
      isNew: stationId === null,
      licenseStatus: license?.status ?? null,
      analogSwitchOffOn: area?.analogSwitchOffOn ?? null,
      gingaLastDayOn: await readGingaLastDay(manager, station),
      today,
    },
    serviceAreaBoundary: area?.boundary ?? null,
  };
}
