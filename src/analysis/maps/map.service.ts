import { In, IsNull } from 'typeorm';
import { seesPrivate } from '../../platform/actor';
import { RegistryError } from '../../platform/errors';
import { callerOf } from '../../platform/fair-share';
import { type JobRequest, requestJobs } from '../../platform/jobs/outbox';
import { Problems } from '../../platform/problems';
import { findReferenced, getOwn, type Id, parseId } from '../../platform/records/find';
import type { ReadContext, Runtime, Transaction } from '../../platform/runtime';
import { Clutter } from '../../radio/propagation/path-field';
import { type License, LICENSE } from '../../register/licenses/license.entity';
import { requireNotVoided } from '../../register/licenses/license.service';
import { ServiceArea } from '../../register/service-areas/service-area.entity';
import { findLicensedStation } from '../../register/stations/check-station';
import { STANDING_STATUSES } from '../../register/stations/station-facts';
import { Station } from '../../register/stations/station.entity';
import { PARAMETERS } from '../../regulation/parameters';
import { protectedLevel } from '../../regulation/protection';
import { PropagationModel } from '../reception/terrain-model-basis';
import { readSharedInputs } from '../studies/shared-inputs';
import { CoverageMap, MapStatus } from './coverage-map.entity';
import { MAP_FILES, type MapFileName } from './map-files';
import { CELL_ARCSEC, layOut, MAX_STATIONS, RADIUS_KM, radiusOver } from './map-layout';
import { radiationOf } from './map-network';
import { type CoverageMapInput, THRESHOLD_DBU_VM } from './map.inputs';
import { checkReceiver, timePercentOf } from './receiver.inputs';

export const MAP_QUEUE = 'coverage-map';
export const MAX_UNFINISHED_MAPS = 3;

interface Mapped {
  license: License;
  stationId: number | null;
  stations: Station[];
}

async function findMapped(ctx: ReadContext, input: CoverageMapInput, problems: Problems): Promise<Mapped | null> {
  const key = problems.exactlyOne(input, ['stationId', 'licenseId']);
  if (key === null) return null;
  const at = problems.at(key);
  if (key === 'stationId') {
    const station = await findLicensedStation(ctx, input.stationId, at);
    if (!station) return null;
    return { license: await getOwn(ctx, LICENSE, station.licenseId), stationId: station.id, stations: [station] };
  }
  const license = await findReferenced(ctx, LICENSE, input.licenseId, at);
  if (!license) return null;
  requireNotVoided(license, at);
  const stations = await ctx.manager.find(Station, {
    where: { licenseId: license.id, status: In(STANDING_STATUSES) },
    order: { id: 'ASC' },
    take: MAX_STATIONS + 1,
  });
  if (stations.length === 0) {
    at.add({ es: 'no tiene estaciones autorizadas ni en operación', en: 'has no authorized or operating station' });
  } else if (stations.length > MAX_STATIONS) {
    const text = { es: `tiene más de ${MAX_STATIONS} estaciones`, en: `has more than ${MAX_STATIONS} stations` };
    at.add(text, { code: 'LIMIT_EXCEEDED' });
  }
  return { license, stationId: null, stations };
}

const NO_CLUTTER_CLASSES = {
  es: 'P.1812 no usa clases de entorno, sino el parámetro reception.clutterHeightM; omítalo o use el modelo P1546',
  en: 'P.1812 has no classes of clutter, and takes the parameter reception.clutterHeightM; leave it out, or use the model P1546',
};

export async function requestMap(tx: Transaction, input: CoverageMapInput): Promise<CoverageMap> {
  const problems = new Problems(['input']);
  const mapped = await findMapped(tx, input, problems);
  const model = input.model ?? PropagationModel.P1546;
  const isOverTerrain = model === PropagationModel.P1812;
  const parameters = isOverTerrain ? (await readSharedInputs(tx.manager)).parameters : PARAMETERS;
  const receiverHeightM = input.receiverHeightM ?? parameters.reception.receiverHeightM;
  const receiver = checkReceiver({ clutter: input.clutter, receiverHeightM }, problems);
  if (isOverTerrain && receiver.clutter !== Clutter.RURAL) problems.at('clutter').add(NO_CLUTTER_CLASSES);
  const givenRadiusKm = problems.at('radiusKm').optionalNumber(input.radiusKm, RADIUS_KM);
  const cellArcsec = problems.at('cellArcsec').optionalNumber(input.cellArcsec, CELL_ARCSEC);
  const thresholdDbuVm = problems.at('thresholdDbuVm').optionalNumber(input.thresholdDbuVm, THRESHOLD_DBU_VM);
  problems.throwIfAny();

  const caller = callerOf(tx.actor);
  if ((await tx.manager.countBy(CoverageMap, { caller, finishedAt: IsNull() })) >= MAX_UNFINISHED_MAPS) {
    throw new RegistryError('LIMIT_EXCEEDED', {
      es: `Ya tiene ${MAX_UNFINISHED_MAPS} mapas sin terminar; aguarde a que termine alguno.`,
      en: `You already have ${MAX_UNFINISHED_MAPS} unfinished maps; let one finish.`,
    });
  }

  const { license, stationId, stations } = mapped!;
  const sites = stations.map(({ location }) => location);
  const radiusKm =
    givenRadiusKm ??
    radiusOver((await tx.manager.findOneByOrFail(ServiceArea, { id: license.serviceAreaId })).boundary, sites);
  const { identifiers } = await tx.manager.insert(CoverageMap, {
    ...receiver,
    model,
    licenseId: license.id,
    licenseeId: license.licenseeId,
    stationId,
    caller,
    requestedAt: tx.now,
    status: MapStatus.PENDING,
    progressPercent: 0,
    radiusKm,
    timePercent: timePercentOf(stations[0]),
    thresholdDbuVm: thresholdDbuVm ?? protectedLevel(stations[0], parameters).fieldDbuVm,
    grid: layOut(sites, radiusKm, cellArcsec, model, problems),
    sources: stations.map((each) => ({
      stationId: each.id,
      stationRevision: each.revision,
      ...radiationOf(each, { model, stationId }),
    })),
  });
  const id = identifiers[0].id as number;
  await requestJobs(tx, MAP_QUEUE, [{ targetId: id, serial: 0 }]);
  return tx.manager.findOneByOrFail(CoverageMap, { id });
}

export function findUnfinishedMaps({ manager }: Runtime): Promise<JobRequest[]> {
  return manager.query('SELECT id AS "targetId", 0 AS serial FROM coverage_maps WHERE finished_at IS NULL ORDER BY id');
}

/** Null too when it is another licensee's. */
export async function findOwnMap({ manager, actor }: ReadContext, id: Id): Promise<CoverageMap | null> {
  const map = await manager.findOneBy(CoverageMap, { id: parseId(id) });
  return map && seesPrivate(actor, map.licenseeId) ? map : null;
}

export async function getOwnMap(ctx: ReadContext, id: Id): Promise<CoverageMap> {
  const text = { es: 'no existe ese mapa', en: 'there is no such map' };
  return (await findOwnMap(ctx, id)) ?? new Problems(['id']).fail(text, { code: 'NOT_FOUND' });
}

export async function readMapFile(ctx: ReadContext, id: Id, name: MapFileName): Promise<Buffer> {
  const map = await findOwnMap(ctx, id);
  if (map?.status !== MapStatus.FINISHED) {
    return new Problems(['id']).fail(
      { es: 'no existe un mapa terminado con ese id', en: 'there is no finished map with that id' },
      { code: 'NOT_FOUND' },
    );
  }
  const rows = await ctx.manager.query<{ content: Buffer | null }[]>(
    `SELECT ${MAP_FILES[name].column} AS content FROM coverage_map_files WHERE map_id = $1`,
    [map.id],
  );
  const text = { es: `ese mapa no tiene el archivo ${name}`, en: `that map has no file ${name}` };
  return rows.at(0)?.content ?? new Problems(['id']).fail(text, { code: 'NOT_FOUND' });
}
