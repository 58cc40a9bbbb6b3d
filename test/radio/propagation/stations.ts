// Invented stations, and the ground for them to stand on.
import { readFileSync } from 'node:fs';
import type { Emitter } from '../../../src/engine/stations/emitter';
import { StationModel } from '../../../src/engine/stations/station-model';
import type { Ground } from '../../../src/radio/propagation/ground';
import { LayeredGround } from '../../../src/radio/terrain/grid';
import { readTile } from '../../../src/radio/terrain/hgt';
import { Technology } from '../../../src/regulation/channels';
import { PARAMETERS } from '../../../src/regulation/parameters';
import { plainTile } from '../../plain/ground';
import { plainDestination } from '../../plain/station';
import { referencePath } from '../../support/needs';

export const SITE = { latitude: -16.5, longitude: -68.5 };

export const siteAt = (azimuthDeg: number, distanceKm: number) => plainDestination(SITE, azimuthDeg, distanceKm);

/** Table 3's type A on channel 30, but for the changes. */
export function emitter(changes: Partial<Emitter> = {}): Emitter {
  return {
    site: SITE,
    channel: 30,
    technology: Technology.DIGITAL,
    antennaHeightM: 75,
    erpDbk: 13,
    pattern: null,
    patternRotationDeg: 0,
    ...changes,
  };
}

export const NO_GROUND: Ground = { heightM: () => NaN, covers: () => false };

export function model(changes: Partial<Emitter> = {}, ground: Ground = NO_GROUND): StationModel {
  return new StationModel(emitter(changes), ground, PARAMETERS);
}

/** One lobe, 25 dB down at the back. */
export const PANEL = [0, 1, 4, 10, 18, 23, 25, 23, 18, 10, 4, 1].map((attenuationDb, index) => ({
  azimuthDeg: 30 * index,
  attenuationDb,
}));

/** The real tile of La Paz and El Alto, as each implementation reads it. */
export async function laPazGrounds() {
  const filePath = referencePath('terrain/S17W069.hgt');
  return {
    ground: new LayeredGround([await readTile({ name: 'S17W069.hgt', content: filePath, sidecars: {} })]),
    plainGround: plainTile(readFileSync(filePath), -17, -69),
  };
}

export function expectWithin(found: number, expected: number, tolerance: number) {
  expect(found).toBeGreaterThanOrEqual(expected - tolerance);
  expect(found).toBeLessThanOrEqual(expected + tolerance);
}

export function largestGap(found: number[], expected: number[]): number {
  expect(found).toHaveLength(expected.length);
  return Math.max(...found.map((value, index) => Math.abs(value - expected[index])));
}
