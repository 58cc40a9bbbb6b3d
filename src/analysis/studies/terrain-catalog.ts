// Keeps the registry's record of terrain equal to the terrain folder, and redoes the studies that a change touches.
import path from 'node:path';
import { SYSTEM } from '../../platform/actor';
import { isSameValue } from '../../platform/records/save';
import { announce, type Runtime, type Transaction } from '../../platform/runtime';
import { ComputationError } from '../../platform/threads';
import { entryNameOf, isSameStamp, listFolder } from '../../radio/terrain/folder';
import type { FileStamp, TerrainFile } from '../../radio/terrain/terrain-file';
import { SharedInputsChange, nearBounds, TerrainRecord } from './shared-inputs';
import { retryFailedStudies, STATION_STUDIES } from './study-queue';
import { terrainSourceOf } from './study.entity';

/** A file that cannot be read changes nothing: it keeps the entry that it had, if any. */
export async function inspectFolder(runtime: Runtime, listing: FileStamp[]): Promise<TerrainFile[]> {
  const known = await runtime.manager.find(TerrainRecord);
  const inspect = async (stamp: FileStamp): Promise<TerrainFile[]> => {
    const earlier = known.filter(({ name }) => entryNameOf(name) === stamp.name);
    if (earlier.length > 0 && isSameStamp(earlier[0], stamp)) return earlier;
    try {
      return await runtime.threads.run('inspectFiles', path.join(runtime.config.TERRAIN_DIR, stamp.name));
    } catch (error) {
      if (!(error instanceof ComputationError)) throw error;
      runtime.log.error(`${error.message}. Studies do not use it.`);
      return earlier;
    }
  };
  return (await Promise.all(listing.map(inspect))).flat();
}

/** Those on one side that the other lacks, or has with other content or other voids. */
export function differingFiles(a: TerrainFile[], b: TerrainFile[]): TerrainFile[] {
  const lackedBy = (others: TerrainFile[]) => (file: TerrainFile) =>
    !others.some((other) => other.name === file.name && isSameValue(terrainSourceOf(other), terrainSourceOf(file)));
  return [...a.filter(lackedBy(b)), ...b.filter(lackedBy(a))];
}

async function recordTerrain(tx: Transaction, files: TerrainFile[]): Promise<TerrainFile[]> {
  const differing = differingFiles(await tx.manager.find(TerrainRecord), files);
  await tx.manager.deleteAll(TerrainRecord);
  await tx.manager.save(TerrainRecord, files, { chunk: 500 });
  const terrainBounds = differing.map(({ bounds }) => bounds);
  for (const bounds of terrainBounds) await STATION_STUDIES.request(tx, ...nearBounds(bounds));
  // A study may have failed over a file that is now whole again.
  await retryFailedStudies(tx);
  await announce(tx, SharedInputsChange, { terrainBounds }, null);
  return differing;
}

/** What each runtime last saw in its folder. Only a change there writes, so machines that disagree do not take turns for ever. */
const lastSyncs = new WeakMap<Runtime, Promise<FileStamp[] | undefined>>();

export async function syncTerrain(runtime: Runtime): Promise<void> {
  const previous = lastSyncs.get(runtime);
  const sync = async (): Promise<FileStamp[]> => {
    const seen = await previous;
    const listing = await listFolder(runtime.config.TERRAIN_DIR);
    if (isSameValue(seen, listing)) return listing;
    const files = await inspectFolder(runtime, listing);
    const differing = await runtime.write(SYSTEM, (tx) => recordTerrain(tx, files));
    if (differing.length > 0) runtime.log.info({ files: differing.map(({ name }) => name) }, 'The terrain changed');
    return listing;
  };
  const current = sync();
  lastSyncs.set(
    runtime,
    current.catch(() => undefined),
  );
  await current;
}
