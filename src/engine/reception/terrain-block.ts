// One station's field by ITU-R P.1812 over a block of cells.
import type { Ground, TerrainBasis } from '../../radio/propagation/ground';
import { fanOver } from '../maps/fan';
import { cellCount, latitudeOf, longitudeOf, type MapGrid } from '../maps/map-grid';
import { type TerrainEmitter, type TerrainParameters, TerrainStation } from './terrain-station';

export interface TerrainBlock {
  /** For each time percentage, to 0.1 dB. NaN beyond the radius, and where the terrain has ended. */
  fieldsDbuVm: Float32Array[];
  terrain: TerrainBasis;
}

export function terrainFieldsOverBlock(
  emitter: TerrainEmitter,
  ground: Ground,
  block: MapGrid,
  radiusKm: number,
  receiverHeightM: number,
  timePercents: number[],
  parameters: TerrainParameters,
): TerrainBlock {
  const station = new TerrainStation(emitter, ground, parameters, receiverHeightM);
  const isLevel = station.basisOf(true) !== 'FULL';
  const { firstCells, nextCells } = fanOver(block, emitter.site, radiusKm);
  const fieldsDbuVm = timePercents.map(() => new Float32Array(cellCount(block)).fill(NaN));
  let isKnown = true;
  for (const first of firstCells) {
    for (let cell = first; cell >= 0; cell = nextCells[cell]) {
      const latitude = latitudeOf(block, (cell / block.columns) | 0);
      const longitude = longitudeOf(block, cell % block.columns);
      station.reach(latitude, longitude);
      isKnown &&= station.isTerrainKnown;
      if (!isLevel && !ground.covers(latitude, longitude)) continue;
      timePercents.forEach(
        (percent, time) => (fieldsDbuVm[time][cell] = Math.round(station.fieldDbuVm(percent) * 10) / 10),
      );
    }
  }
  return { fieldsDbuVm, terrain: station.basisOf(isKnown) };
}
