// One station's path field, at a point and over a block of cells.
import { normalizeAzimuthDeg, pathBetween } from '../geo/geodesy';
import { type Location, RADIANS_PER_DEGREE, round } from '../geo/location';
import { AntennaPattern } from '../propagation/antenna-pattern';
import type { Ground, TerrainBasis } from '../propagation/ground';
import { SAMPLES_PER_KM } from '../propagation/ground-profile';
import { type Clutter, CLUTTER_HEIGHTS_M, PathModel, type PathTerms } from '../propagation/path-field';
import type { PathGeometry } from '../propagation/path-geometry';
import { PathProfiler, pointCount, type TracedProfile } from '../propagation/path-profile';
import { carrierMhz } from '../regulation/channels';
import type { Emitter } from './emitter';
import { cellCount, degreeKm, latitudeOf, longitudeOf, type MapGrid } from './map-grid';

export interface Reception {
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

function modelOf({ channel, technology, antennaHeightM }: Emitter, reception: Reception): PathModel {
  const { receiverHeightM, clutter, timePercent } = reception;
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

export function fieldAtPoint(emitter: Emitter, ground: Ground, point: Location, reception: Reception): PathResult {
  const { azimuthDeg, distanceKm } = pathBetween(emitter.site, point);
  const profiler = new PathProfiler(ground, emitter.site);
  const profile = profiler.trace(azimuthDeg, distanceKm);
  const { geometry, ...terms } = modelOf(emitter, reception).over(profile);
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
    terrain: profiler.basisOf(profile.knownLength === profile.length),
    profile: Array.from(profile.distancesKm, (atKm, index) => ({
      distanceKm: round(atKm, 3),
      elevationM: profiler.siteHeightM === null ? null : round(profile.heightsM[index], 1),
    })),
  };
}

/** The clearance angle turns on the ground just before the receiver, so this many points are read on its own path. */
const OWN_POINTS = 8;
const shared = new Float64Array(OWN_POINTS);

/** Cells share the rest of their profiles with the nearest of a fan of radials, which are at most 100 m apart. */
export function fieldsOverBlock(
  emitter: Emitter,
  ground: Ground,
  block: MapGrid,
  radiusKm: number,
  reception: Reception,
): BlockResult {
  const { site } = emitter;
  const model = modelOf(emitter, reception);
  const pattern = new AntennaPattern(emitter.pattern, emitter.patternRotationDeg);
  const profiler = new PathProfiler(ground, site);
  const isLevel = profiler.siteHeightM === null;
  const radialCount = Math.ceil(2 * Math.PI * radiusKm * SAMPLES_PER_KM);
  const radials = new Array<TracedProfile | undefined>(radialCount);
  const fieldsDbuVm = new Float32Array(cellCount(block)).fill(NaN);
  let isKnown = true;

  for (let row = 0; row < block.rows; row++) {
    // The mid-latitude formulas, which are within a few metres of the geodesic at 100 km.
    const northDeg = latitudeOf(block, row) - site.latitude;
    const middle = site.latitude + northDeg / 2;
    const degree = degreeKm(middle);
    const convergence = Math.sin(middle * RADIANS_PER_DEGREE) / 2;
    const northKm = northDeg * degree.northKm;
    for (let column = 0; column < block.columns; column++) {
      const eastDeg = longitudeOf(block, column) - site.longitude;
      const eastKm = eastDeg * degree.eastKm;
      const distanceKm = Math.sqrt(northKm * northKm + eastKm * eastKm);
      if (distanceKm > radiusKm) continue;
      if (!isLevel && !ground.covers(site.latitude + northDeg, site.longitude + eastDeg)) {
        isKnown = false;
        continue;
      }
      const azimuthDeg = normalizeAzimuthDeg(Math.atan2(eastKm, northKm) / RADIANS_PER_DEGREE - eastDeg * convergence);
      const radial = Math.round((azimuthDeg * radialCount) / 360) % radialCount;
      const profile = (radials[radial] ??= profiler.trace((radial * 360) / radialCount, radiusKm));

      // The radial is made to end at this cell, and is put back afterwards.
      const { distancesKm, heightsM } = profile;
      const last = pointCount(distanceKm) - 1;
      const firstOwn = isLevel || distanceKm === 0 ? last + 1 : Math.max(1, last + 1 - OWN_POINTS);
      const lastKm = distancesKm[last];
      distancesKm[last] = distanceKm;
      profile.length = last + 1;
      for (let point = firstOwn; point <= last; point++) {
        const along = distancesKm[point] / distanceKm;
        const heightM = ground.heightM(site.latitude + along * northDeg, site.longitude + along * eastDeg);
        shared[point - firstOwn] = heightsM[point];
        if (!Number.isNaN(heightM)) heightsM[point] = heightM;
      }
      const fieldDbuVm = model.over(profile).fieldDbuVm + emitter.erpDbk - pattern.attenuationDb(azimuthDeg);
      for (let point = firstOwn; point <= last; point++) heightsM[point] = shared[point - firstOwn];
      distancesKm[last] = lastKm;

      fieldsDbuVm[row * block.columns + column] = Math.round(fieldDbuVm * 10) / 10;
      isKnown &&= last < profile.knownLength;
    }
  }
  return { fieldsDbuVm, terrain: profiler.basisOf(isKnown) };
}
