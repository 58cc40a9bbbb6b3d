// What a P.1812 map reads besides its own stations, and a digest that tells whether any of it has changed.
import { createHash } from 'node:crypto';
import type { EntityManager } from 'typeorm';
import type { SharedInputs } from '../../engine/engine';
import { outerBounds } from '../../engine/maps/map-grid';
import { type Network, stationsOf } from '../../engine/reception/network';
import type { TerrainEmitter } from '../../engine/reception/terrain-inputs';
import { type Bounds, expandBounds } from '../../radio/geo/location';
import { PROFILE_LENGTH_KM } from '../../radio/propagation/ground-profile';
import { filesOver } from '../../radio/terrain/terrain';
import type { Station } from '../../register/stations/station.entity';
import { interferingLevel, protectedLevel, protectionOf } from '../../regulation/protection';
import { ownStationOf, readNetwork } from '../reception/read-network';
import { PropagationModel } from '../reception/terrain-model-basis';
import { emitterOf } from '../studies/site-inputs';
import type { CoverageMap, MapSource } from './coverage-map.entity';

/** All that a map's model reads of one of its stations. Timing matters only within a network. */
export function radiationOf(
  station: Station,
  { model, stationId }: Pick<CoverageMap, 'model' | 'stationId'>,
): Pick<MapSource, 'emitter' | 'timing'> {
  if (model === PropagationModel.P1546) return { emitter: emitterOf(station) };
  const { emitter, timing } = ownStationOf(station, station.id);
  return { emitter, timing: stationId === null ? timing : null };
}

/** The map's stations as they were when it was requested, and for a network the interferers as they are now. */
export async function readMapNetwork(
  manager: EntityManager,
  map: CoverageMap,
  { parameters }: SharedInputs,
): Promise<Network> {
  const { channel, technology } = map.sources[0].emitter;
  const present = map.stationId === null ? await readNetwork(manager, map.licenseId, parameters) : null;
  const own = map.sources.map(({ stationId, emitter, timing = null }) => ({
    stationId,
    emitter: emitter as TerrainEmitter,
    timing,
  }));
  return { signal: { channel, technology }, own, interferers: present?.interferers ?? [] };
}

/** A geodesic bows out of its ends' box, in Bolivia's latitudes by less than this for each degree of longitude. */
const BOW_KM_PER_DEG = 10;

/** One box that holds every path, and the ground that fills a void at a site. */
function pathBoundsOf({ grid }: CoverageMap, network: Network): Bounds {
  const box = outerBounds(grid);
  for (const { latitude, longitude } of stationsOf(network).map(({ emitter }) => emitter.site)) {
    [box.west, box.east] = [Math.min(box.west, longitude), Math.max(box.east, longitude)];
    [box.south, box.north] = [Math.min(box.south, latitude), Math.max(box.north, latitude)];
  }
  return expandBounds(box, Math.max(PROFILE_LENGTH_KM, BOW_KM_PER_DEG * (box.east - box.west)));
}

/** A digest, because a network can have thousands of interferers, and their facts are not the holder's to keep. */
export function digestOf(map: CoverageMap, network: Network, { parameters, terrainFiles }: SharedInputs): string {
  const { signal, interferers } = network;
  const { discrimination, negligibleBelowDb, newLossWarningPercent, ...ofFields } = parameters.reception;
  const ofJudgement = [
    discrimination,
    negligibleBelowDb,
    protectedLevel(signal, parameters),
    interferingLevel(parameters).timePercent,
    protectionOf(signal, signal, parameters)?.protectionRatioDb,
  ];
  const files = filesOver(terrainFiles, pathBoundsOf(map, network));
  const inputs = [
    ofFields,
    map.stationId === null && ofJudgement,
    interferers.map(({ stationId, emitter, protectionRatioDb }) => [stationId, emitter, protectionRatioDb]),
    files.map(({ name, sha256, hasZeroFill }) => [name, sha256, hasZeroFill]),
  ];
  return createHash('sha256').update(JSON.stringify(inputs)).digest('hex');
}
