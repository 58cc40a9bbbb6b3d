// What a station's field over the terrain depends on, the ground aside.
import type { Climate } from '../../radio/propagation/p1812/terrain-model';
import type { VerticalPoint } from '../../radio/propagation/vertical-pattern';
import type { Emitter } from '../stations/emitter';

export interface TerrainEmitter extends Emitter {
  verticalPattern: VerticalPoint[] | null;
  isVerticallyPolarized: boolean;
}

export interface TerrainSettings extends Climate {
  clutterHeightM: number;
  receiverHeightM: number;
}

/** The part of the regulation's parameters that the model reads. */
export interface TerrainParameters {
  reception: TerrainSettings;
}
