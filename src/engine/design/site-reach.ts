// What one station covers by its contour, and whom it serves by the terrain model, at the scene's samples.
import { Viewpoint } from '../../radio/geo/viewpoint';
import { AntennaPattern } from '../../radio/propagation/antenna-pattern';
import { LevelCrossings } from '../../radio/propagation/contour';
import { RADIALS } from '../../radio/propagation/effective-heights';
import { Field } from '../../radio/propagation/field';
import { Ground } from '../../radio/propagation/ground';
import { protectedLevel } from '../../regulation/protection';
import { powerOf } from '../reception/reception';
import type { TerrainEmitter } from '../reception/terrain-inputs';
import { TerrainStation } from '../reception/terrain-station';
import { AIM_SECTOR_DEG, AIM_SECTORS, Reach, Scene, Trial } from './scene';

/** The search counts on no station for anybody farther away. The reported figures have no such limit. */
export const FARTHEST_AUDIENCE_KM = 100;

/** The contour is traced every `stepDeg`, which divides 360. */
export function coveredCells(
  wanted: Field,
  stepDeg: number,
  { cells, origin, signal, sharedInputs }: Scene,
): Uint8Array {
  const crossings = new LevelCrossings(wanted, protectedLevel(signal, sharedInputs.parameters).fieldDbuVm);
  const count = RADIALS / stepDeg;
  const contourKm = Array.from({ length: count }, (_, index) => crossings.onRadialKm(index * stepDeg, 1)[0]);
  const view = new Viewpoint(wanted.antenna.site, origin);
  const isCovered = new Uint8Array(cells.weights.length);
  for (let cell = 0; cell < isCovered.length; cell++) {
    view.look(cells.eastsKm[cell], cells.northsKm[cell]);
    const steps = view.azimuthDeg / stepDeg;
    const [beforeKm, afterKm] = [contourKm[Math.floor(steps) % count], contourKm[Math.ceil(steps) % count]];
    isCovered[cell] = Number(view.distanceKm <= beforeKm + (steps % 1) * (afterKm - beforeKm));
  }
  return isCovered;
}

export function servedPoints(
  emitter: TerrainEmitter,
  ground: Ground,
  { audience, origin, nuisancePowers, maxErpDbk, sharedInputs: { parameters } }: Scene,
): Omit<Reach, 'isCovered'> & Pick<Trial, 'isWithinPower'> {
  const count = audience.weights.length;
  const wantedDbuVm = new Float32Array(count).fill(-Infinity);
  const [isServed, isWithinPower] = [new Uint8Array(count), new Uint8Array(count)];
  const level = protectedLevel(emitter, parameters);
  const station = new TerrainStation(emitter, ground, parameters);
  const pattern = new AntennaPattern(emitter.pattern, emitter.patternRotationDeg);
  const view = new Viewpoint(emitter.site, origin);
  for (let point = 0; point < count; point++) {
    view.look(audience.eastsKm[point], audience.northsKm[point]);
    if (view.distanceKm > FARTHEST_AUDIENCE_KM) continue;
    station.reach(audience.latitudes[point], audience.longitudes[point]);
    const fieldDbuVm = (wantedDbuVm[point] = station.fieldDbuVm(level.timePercent));
    const sector = Math.floor(station.bearingToStationDeg / AIM_SECTOR_DEG) % AIM_SECTORS;
    const spareDb = maxErpDbk - emitter.erpDbk + pattern.attenuationDb(view.azimuthDeg);
    isWithinPower[point] = Number(fieldDbuVm + spareDb >= level.fieldDbuVm);
    isServed[point] = Number(
      fieldDbuVm >= level.fieldDbuVm && powerOf(fieldDbuVm) > nuisancePowers[point * AIM_SECTORS + sector],
    );
  }
  return { wantedDbuVm, isServed, isWithinPower };
}
