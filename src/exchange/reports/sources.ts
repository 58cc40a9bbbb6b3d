// What both kinds of report read.
import { Any } from 'typeorm';
import { Study } from '../../analysis/studies/study.entity';
import { COUNTRIES } from '../../language/vocabulary';
import type { ReadContext } from '../../platform/runtime';
import type { Location } from '../../radio/geo/location';
import { Licensee } from '../../register/licensees/licensee.entity';
import { License } from '../../register/licenses/license.entity';
import { ServiceArea } from '../../register/service-areas/service-area.entity';
import { type Station, StudyStatus } from '../../register/stations/station.entity';
import { listStations } from '../../register/stations/station.service';

export interface LicenseDetails {
  license: License;
  licensee: Licensee;
  area: ServiceArea;
}

export async function readLicenseDetails({ manager }: ReadContext, licenseId: number): Promise<LicenseDetails> {
  const license = await manager.findOneByOrFail(License, { id: licenseId });
  return {
    license,
    licensee: await manager.findOneByOrFail(Licensee, { id: license.licenseeId }),
    area: await manager.findOneByOrFail(ServiceArea, { id: license.serviceAreaId }),
  };
}

/** Only what is public of a station, so that no report can print more. */
export interface PublicStation extends Pick<
  Station,
  'id' | 'licenseId' | 'name' | 'channel' | 'technology' | 'erpDbk'
> {
  location: Location;
  /** Its licence's number, or its country. */
  origin: string;
  isCurrent: boolean;
  protectedContour: Study['protectedContour'] | null;
}

export type PublicStations = Map<number, PublicStation>;

/** Leaves out those that the reader may not see. */
export async function readPublicStations(ctx: ReadContext, ids: (number | null)[]): Promise<PublicStations> {
  const stations = await listStations(ctx, {}).andWhere('station.id = ANY(:ids)', { ids }).getMany();
  const licenses = await ctx.manager.findBy(License, {
    id: Any(stations.flatMap(({ licenseId }) => licenseId ?? [])),
  });
  const studies = await ctx.manager.find(Study, {
    select: { id: true, protectedContour: true },
    where: { id: Any(stations.flatMap(({ studyId }) => studyId ?? [])) },
  });
  return new Map(
    stations.map(({ id, name, channel, technology, erpDbk, location, licenseId, country, studyId, studyStatus }) => {
      const isCurrent = studyStatus === StudyStatus.CURRENT;
      const origin = licenses.find((license) => license.id === licenseId)?.number ?? COUNTRIES[country].es;
      const protectedContour = isCurrent
        ? (studies.find((study) => study.id === studyId)?.protectedContour ?? null)
        : null;
      return [id, { id, licenseId, name, channel, technology, erpDbk, location, origin, isCurrent, protectedContour }];
    }),
  );
}

export function nameOf(stations: PublicStations, id: number): string {
  const station = stations.get(id);
  return station ? `${station.name} (${station.origin})` : 'Estación que ya no está activa';
}

/** Active stations on these channels whose studies are behind: their checks may be missing altogether. */
export function countBehind(ctx: ReadContext, channels: number[], licenseId: number | null): Promise<number> {
  return listStations(ctx, {})
    .andWhere(`station.study_status <> 'CURRENT' AND station.channel = ANY(:channels)`, { channels })
    .andWhere('station.license_id IS DISTINCT FROM :own', { own: licenseId })
    .getCount();
}

export const UNSETTLED_CHECKS = {
  stamp: 'INTERFERENCIAS PROVISIONALES',
  text:
    'Hay estaciones en este canal o en los adyacentes con su estudio pendiente o fallido. Las verificaciones de ' +
    'interferencia pueden estar incompletas o desactualizadas.',
};
