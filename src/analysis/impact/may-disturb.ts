// Spares a far neighbour's whole audience from being counted, by the bound that would leave the station out of it.
import { circleAround, corridorOf } from '../../engine/reception/corridor';
import { strongestFieldDbuVm } from '../../engine/reception/field-ceiling';
import type { Network } from '../../engine/reception/network';
import type { Runtime } from '../../platform/runtime';
import { pathBetween } from '../../radio/geo/geodesy';
import { type Area, boundsOf } from '../../radio/geo/polygon';
import { filesOver } from '../../radio/terrain/terrain';
import { protectedLevel } from '../../regulation/protection';
import type { ReceptionInputs } from '../reception/assess-points';

/** Whether any of the network's interferers could matter anywhere in the area. */
export async function mayDisturb(
  { threads }: Runtime,
  { signal, interferers }: Network,
  boundary: Area,
  { sharedInputs: { parameters, terrainFiles }, beforeTask }: ReceptionInputs,
): Promise<boolean> {
  const { west, south, east, north } = boundsOf(boundary);
  const circle = circleAround({ latitudes: Float64Array.of(south, north), longitudes: Float64Array.of(west, east) });
  const negligibleDb = protectedLevel(signal, parameters).fieldDbuVm - parameters.reception.negligibleBelowDb;
  for (const { emitter, protectionRatioDb } of interferers) {
    const nearestKm = Math.max(0, pathBetween(circle.center, emitter.site).distanceKm - circle.radiusKm);
    const mattersOver = (reliefM: number): boolean =>
      strongestFieldDbuVm(emitter, nearestKm, reliefM, parameters) + protectionRatioDb > negligibleDb;
    if (mattersOver(0)) return true;
    if (!mattersOver(Infinity)) continue;
    const corridor = corridorOf(emitter.site, circle);
    const files = filesOver(terrainFiles, ...corridor);
    if (files.length === 0) continue;
    await beforeTask?.();
    if (mattersOver(await threads.run('measureRelief', files, corridor))) return true;
  }
  return false;
}
