// Paths for ITU-R P.1812, in the form that both the product and the plain version take.
import type { TerrainEmitter } from '../../../src/engine/reception/terrain-inputs';
import type { Location } from '../../../src/radio/geo/location';
import { type ModelSettings, TerrainModel } from '../../../src/radio/propagation/p1812/terrain-model';
import { Technology } from '../../../src/regulation/channels';
import { Geodesic } from 'geographiclib-geodesic';
import type { PlainGround } from '../../plain/ground';
import type { PlainPath } from '../../plain/p1812';

/** Channel 30 at 10 dBk from 60 m, but for the changes. */
export const terrainEmitter = (site: Location, changes: Partial<TerrainEmitter> = {}): TerrainEmitter => ({
  site,
  channel: 30,
  technology: Technology.DIGITAL,
  antennaHeightM: 60,
  erpDbk: 10,
  pattern: null,
  patternRotationDeg: 0,
  verticalPattern: null,
  isVerticallyPolarized: false,
  ...changes,
});

export const CHANNEL_30_GHZ = 0.569142857;

/** From that emitter to a receiver at 10 m, with the default climate. The ground must be known all the way. */
export function plainPathBetween(ground: PlainGround, from: Location, to: Location): PlainPath {
  const line = Geodesic.WGS84.InverseLine(from.latitude, from.longitude, to.latitude, to.longitude);
  const steps = Math.max(4, Math.round(line.s13 / 100));
  const x = Float64Array.from({ length: steps + 1 }, (_, i) => (line.s13 * i) / steps / 1000);
  const h = x.map((atKm) => {
    const { lat2, lon2 } = line.Position(1000 * atKm);
    return ground(lat2!, lon2!)!;
  });
  const middleLatitude = line.Position(line.s13 / 2).lat2!;
  const link = { txAglM: 60, rxAglM: 10, f: CHANNEL_30_GHZ, isVertical: false, dN: 50, N0: 354 };
  return { x, h, clutter: new Float64Array(steps + 1), middleLatitude, ...link };
}

export function modelFor(path: PlainPath, locations?: ModelSettings['locations']): TerrainModel {
  return new TerrainModel({
    frequencyMhz: 1000 * path.f,
    isVerticallyPolarized: path.isVertical,
    transmitterHeightM: path.txAglM,
    receiverHeightM: path.rxAglM,
    refractivityLapse: path.dN,
    surfaceRefractivity: path.N0,
    locations,
  });
}

export function load(model: TerrainModel, path: PlainPath, clutterM: Float64Array | number): TerrainModel {
  model.shape.middleLatitude = path.middleLatitude;
  model.shape.measure({ last: path.x.length - 1, distancesKm: path.x, heightsM: path.h, clutterM });
  model.prepare();
  return model;
}

export function solved(path: PlainPath, locations?: ModelSettings['locations']): TerrainModel {
  return load(modelFor(path, locations), path, path.clutter.some(Boolean) ? path.clutter : 0);
}
