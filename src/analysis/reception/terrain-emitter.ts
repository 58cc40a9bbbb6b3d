import type { TerrainEmitter } from '../../engine/reception/terrain-inputs';
import { Polarization, type StationFacts } from '../../register/stations/station-facts';
import { emitterOf } from '../studies/site-inputs';

export function terrainEmitterOf(station: StationFacts): TerrainEmitter {
  return {
    ...emitterOf(station),
    verticalPattern: station.verticalPattern,
    isVerticallyPolarized: station.polarization === Polarization.VERTICAL,
  };
}
