import type { Emitter } from '../../engine/stations/emitter';
import type { VerticalPoint } from '../../radio/propagation/vertical-pattern';
import { Polarization, type StationFacts } from '../../register/stations/station-facts';
import { emitterOf } from '../studies/site-inputs';

export function terrainEmitterOf(
  station: StationFacts,
): Emitter & { verticalPattern: VerticalPoint[] | null; isVerticallyPolarized: boolean } {
  return {
    ...emitterOf(station),
    verticalPattern: station.verticalPattern ?? null,
    isVerticallyPolarized: station.polarization === Polarization.VERTICAL,
  };
}
