// Stations, contours and interference as features. They carry only what any operator may see of a neighbour.
import { setImmediate } from 'node:timers/promises';
import type { Point, Polygon } from 'geojson';
import { listCases } from '../../analysis/studies/list-cases';
import { Study } from '../../analysis/studies/study.entity';
import type { ReadContext } from '../../platform/runtime';
import type { Location } from '../../radio/geo/location';
import { radialPolygon } from '../../radio/geo/polygon';
import { StudyStatus } from '../../register/stations/station.entity';
import { IS_ACTIVE, listStations } from '../../register/stations/station.service';
import { isProtected } from '../../regulation/protection';
import { inBatches } from './batches';
import { byId, type ExportFilter, holdersOf, stationsWithHolders } from './lookups';

export type MapStyle = 'station' | 'protected' | 'interfering' | 'conflict' | 'nearMiss';

export interface MapFeature {
  style: MapStyle;
  geometry: Point | Polygon;
  properties: { name: string } & Record<string, string | number | boolean | null>;
}

export interface MapLayer {
  title: string;
  features: AsyncIterable<MapFeature>;
}

const point = ({ longitude, latitude }: Location): Point => ({ type: 'Point', coordinates: [longitude, latitude] });

/** An export shows the band as it is used, so ceased stations and ended licences are left out. */
const activeStations = (ctx: ReadContext, filter: ExportFilter): ReturnType<typeof listStations> =>
  listStations(ctx, filter).andWhere(IS_ACTIVE);

export function stationsLayer(ctx: ReadContext, filter: ExportFilter): MapLayer {
  async function* features(): AsyncGenerator<MapFeature> {
    for await (const batch of inBatches(activeStations(ctx, filter))) {
      const holderOf = await holdersOf(
        ctx,
        batch.map(({ licenseId }) => licenseId),
      );
      for (const {
        id,
        name,
        licenseId,
        country,
        role,
        technology,
        channel,
        antennaHeightM,
        erpDbk,
        location,
      } of batch) {
        const properties = {
          name,
          stationId: String(id),
          ...holderOf(licenseId),
          country,
          role,
          technology,
          channel,
          antennaHeightM,
          erpDbk,
        };
        yield { style: 'station', geometry: point(location), properties };
      }
    }
  }
  return { title: 'Estaciones', features: features() };
}

export function contoursLayer(ctx: ReadContext, filter: ExportFilter): MapLayer {
  async function* features(): AsyncGenerator<MapFeature> {
    for await (const batch of inBatches(activeStations(ctx, filter))) {
      const studies = await byId(
        ctx,
        Study,
        batch.map(({ studyId }) => studyId),
      );
      for (const { id, name, channel, studyId, studyStatus } of batch) {
        const study = studies.get(studyId);
        for (const style of study ? (['protected', 'interfering'] as const) : []) {
          const { center, distancesKm, fieldDbuVm, timePercent, areaKm2 } = study![`${style}Contour`];
          const sharedInputs = { terrain: study!.terrain, isCurrent: studyStatus === StudyStatus.CURRENT };
          const properties = {
            name,
            stationId: String(id),
            channel,
            contour: style.toUpperCase(),
            fieldDbuVm,
            timePercent,
            areaKm2,
            ...sharedInputs,
          };
          yield { style, geometry: radialPolygon(center, distancesKm), properties };
          // A contour takes a millisecond to draw, and a batch of them would hold up other requests.
          await setImmediate();
        }
      }
    }
  }
  return { title: 'Contornos', features: features() };
}

export function interferenceLayer(ctx: ReadContext, filter: ExportFilter): MapLayer {
  async function* features(): AsyncGenerator<MapFeature> {
    for await (const batch of inBatches(listCases(ctx, filter))) {
      const stationOf = await stationsWithHolders(
        ctx,
        batch.flatMap(({ victimId, interfererId }) => [victimId, interfererId]),
      );
      for (const { victimId, interfererId, relation, protectionRatioDb, marginDb, worstPoint } of batch) {
        const [victim, interferer] = [stationOf(victimId), stationOf(interfererId)];
        const properties = {
          name: `${interferer.name} → ${victim.name}`,
          ...{ victimId: String(victimId), interfererId: String(interfererId), relation, protectionRatioDb, marginDb },
          isProtected: isProtected(marginDb),
          isCurrent: [victim, interferer].every(({ studyStatus }) => studyStatus === StudyStatus.CURRENT),
        };
        yield { style: properties.isProtected ? 'nearMiss' : 'conflict', geometry: point(worstPoint), properties };
      }
    }
  }
  return { title: 'Interferencia', features: features() };
}
