// One station's path field, at a point and over a block of cells.
import { pathBetween } from '../../radio/geo/geodesy';
import { type Location, round } from '../../radio/geo/location';
import { AntennaPattern } from '../../radio/propagation/antenna-pattern';
import type { Ground, TerrainBasis } from '../../radio/propagation/ground';
import { SAMPLES_PER_KM } from '../../radio/propagation/ground-profile';
import { type Clutter, CLUTTER_HEIGHTS_M, PathModel, type PathTerms } from '../../radio/propagation/path-field';
import type { PathGeometry } from '../../radio/propagation/path-geometry';
import { PathProfiler, pointCount } from '../../radio/propagation/path-profile';
import { Radial } from '../../radio/propagation/radial';
import { carrierMhz } from '../../regulation/channels';
import type { Emitter } from '../stations/emitter';
import { fanOver } from './fan';
import { cellCount, latitudeOf, longitudeOf, type MapGrid } from './map-grid';

export interface Receiver {
  receiverHeightM: number;
  clutter: Clutter;
  timePercent: number;
}

/** Its fields are for the station's own ERP. */
export interface PathResult extends Omit<PathTerms, 'geometry'>, Omit<PathGeometry, 'dropM'> {
  azimuthDeg: number;
  erpDbk: number;
  terrain: TerrainBasis;
  profile: { distanceKm: number; elevationM: number | null }[];
}

export interface BlockResult {
  /** To 0.1 dB. NaN beyond the radius, and where the terrain has ended. */
  fieldsDbuVm: Float32Array;
  terrain: TerrainBasis;
}

function modelOf({ channel, technology, antennaHeightM }: Emitter, receiver: Receiver): PathModel {
  const { receiverHeightM, clutter, timePercent } = receiver;
  return new PathModel({
    frequencyMhz: carrierMhz(channel, technology),
    timePercent,
    transmitterHeightM: antennaHeightM,
    transmitterClutterM: 0,
    receiverHeightM,
    receiverClutterM: CLUTTER_HEIGHTS_M[clutter],
    clutter,
  });
}

export function fieldAtPoint(emitter: Emitter, ground: Ground, point: Location, receiver: Receiver): PathResult {
  const { azimuthDeg, distanceKm } = pathBetween(emitter.site, point);
  const profiler = new PathProfiler(ground, emitter.site);
  const profile = profiler.trace(azimuthDeg, distanceKm);
  const { geometry, ...terms } = modelOf(emitter, receiver).over(profile);
  const { dropM, ...shape } = geometry;
  const erpDbk =
    emitter.erpDbk - new AntennaPattern(emitter.pattern, emitter.patternRotationDeg).attenuationDb(azimuthDeg);
  const figures = { ...terms, ...shape, azimuthDeg, erpDbk };
  for (const name of ['fieldDbuVm', 'curveFieldDbuVm', 'troposcatterFieldDbuVm', 'freeSpaceFieldDbuVm'] as const) {
    figures[name] += erpDbk;
  }
  for (const name of Object.keys(figures) as (keyof typeof figures)[]) figures[name] = round(figures[name], 3);
  return {
    ...figures,
    terrain: profiler.basisOf(profile.knownLength === profile.heightsM.length),
    profile: Array.from(profile.distancesKm, (atKm, index) => ({
      distanceKm: round(atKm, 3),
      elevationM: profiler.siteHeightM === null ? null : round(profile.heightsM[index], 1),
    })),
  };
}

/** The clearance angle turns on the ground just before the receiver, so this many points are read on its own path. */
const OWN_POINTS = 8;

/** Each cell shares the rest of its profile with its radial. */
export function fieldsOverBlock(
  emitter: Emitter,
  ground: Ground,
  block: MapGrid,
  radiusKm: number,
  receiver: Receiver,
): BlockResult {
  const { latitude, longitude } = emitter.site;
  const model = modelOf(emitter, receiver);
  const pattern = new AntennaPattern(emitter.pattern, emitter.patternRotationDeg);
  const profiler = new PathProfiler(ground, emitter.site);
  const isLevel = profiler.siteHeightM === null;
  const { firstCells, nextCells, reachesKm, distancesKm, azimuthsDeg } = fanOver(block, emitter.site, radiusKm);
  const radial = new Radial(emitter.antennaHeightM, receiver.receiverHeightM, radiusKm);
  const ownM = new Float64Array(pointCount(radiusKm));
  const fieldsDbuVm = new Float32Array(cellCount(block)).fill(NaN);
  let isKnown = true;

  for (let index = 0; index < firstCells.length; index++) {
    if (firstCells[index] < 0) continue;
    const reachKm = (pointCount(reachesKm[index]) - 1) / SAMPLES_PER_KM;
    const { heightsM, knownLength } = profiler.trace((index * 360) / firstCells.length, reachKm);
    radial.load(heightsM);
    for (let cell = firstCells[index]; cell >= 0; cell = nextCells[cell]) {
      const cellLatitude = latitudeOf(block, (cell / block.columns) | 0);
      const cellLongitude = longitudeOf(block, cell % block.columns);
      const cellM = isLevel ? 0 : ground.heightM(cellLatitude, cellLongitude);
      if (Number.isNaN(cellM) && !ground.covers(cellLatitude, cellLongitude)) {
        isKnown = false;
        continue;
      }
      const distanceKm = distancesKm[cell];
      const last = pointCount(distanceKm) - 1;
      const firstOwn = Math.max(1, last + 1 - OWN_POINTS);
      const northStep = (cellLatitude - latitude) / (distanceKm * SAMPLES_PER_KM);
      const eastStep = (cellLongitude - longitude) / (distanceKm * SAMPLES_PER_KM);
      for (let point = firstOwn; point <= last; point++) {
        const heightM =
          isLevel || point === last
            ? cellM
            : ground.heightM(latitude + point * northStep, longitude + point * eastStep);
        ownM[point] = Number.isNaN(heightM) ? heightsM[point] : heightM;
      }
      const fieldDbuVm = model.fieldAlong(radial.geometryTo(distanceKm, firstOwn, ownM));
      fieldsDbuVm[cell] =
        Math.round((fieldDbuVm + emitter.erpDbk - pattern.attenuationDb(azimuthsDeg[cell])) * 10) / 10;
      isKnown &&= last < knownLength;
    }
  }
  return { fieldsDbuVm, terrain: profiler.basisOf(isKnown) };
}
