// These commands touch only the terrain folder. Servers and workers notice the change, and redo the studies that it affects.
import path from 'node:path';
import { Presets, SingleBar } from 'cli-progress';
import { readConfig } from '../../platform/config';
import { messageOf, SetupError } from '../../platform/errors';
import { bolivianTiles, downloadTile } from '../../radio/terrain/download';
import { addFiles, inspectFile, listFolder } from '../../radio/terrain/folder';
import type { TerrainFile } from '../../radio/terrain/terrain-file';
import { printTable } from './support';

/** After this many tiles fail in a row, the mirror is taken to be down. */
const MAX_FAILURES_IN_A_ROW = 3;

function printFiles(files: TerrainFile[]): void {
  const span = (from: number, to: number): string => `${from.toFixed(2)} to ${to.toFixed(2)}`;
  printTable(
    ['File', 'Cell', 'Latitudes', 'Longitudes', 'SHA-256'],
    files.map(({ name, resolutionArcsec, bounds, sha256 }) => [
      name,
      `${resolutionArcsec}″`,
      span(bounds.south, bounds.north),
      span(bounds.west, bounds.east),
      sha256.slice(0, 16),
    ]),
  );
}

export async function addTerrain(sourcePaths: string[]): Promise<void> {
  const { TERRAIN_DIR } = readConfig(process.env);
  printFiles(await addFiles(TERRAIN_DIR, sourcePaths));
  console.log(`Added to ${TERRAIN_DIR}. Stations nearby will be studied again.`);
}

export async function listTerrain(): Promise<void> {
  const { TERRAIN_DIR } = readConfig(process.env);
  const files: TerrainFile[] = [];
  const failures: string[] = [];
  for (const { name } of await listFolder(TERRAIN_DIR)) {
    await inspectFile(path.join(TERRAIN_DIR, name)).then(
      (file) => files.push(file),
      (error) => failures.push(messageOf(error)),
    );
  }
  if (files.length > 0) printFiles(files.sort((a, b) => a.resolutionArcsec - b.resolutionArcsec));
  else console.log(`There is no terrain in ${TERRAIN_DIR}.`);
  if (failures.length > 0) throw new SetupError(failures.join('\n'));
}

export async function fetchTerrain(givenTiles: string[], { mirror }: { mirror?: string }): Promise<void> {
  const { TERRAIN_DIR, TERRAIN_MIRROR_URL } = readConfig({
    ...process.env,
    ...(mirror && { TERRAIN_MIRROR_URL: mirror }),
  });
  const tiles = givenTiles.length > 0 ? [...new Set(givenTiles.map((tile) => tile.toUpperCase()))] : bolivianTiles();
  const misnamed = tiles.find((tile) => !/^[NS]\d{2}[EW]\d{3}$/.test(tile));
  if (misnamed) throw new SetupError(`${misnamed} is not a tile's name, such as S17W069.`);
  const present = await listFolder(TERRAIN_DIR);
  const wanted = tiles.filter((tile) => !present.some(({ name }) => name.toUpperCase().startsWith(`${tile}.`)));

  const format = '{bar} {percentage}% {tile}';
  const bar = new SingleBar(
    { format, noTTYOutput: true, notTTYSchedule: 5000, stream: process.stderr },
    Presets.shades_classic,
  );
  const failures: string[] = [];
  let [fetched, failuresInARow] = [0, 0];
  if (wanted.length > 0) bar.start(wanted.length, 0, { tile: wanted[0] });
  for (const [index, tile] of wanted.entries()) {
    try {
      await downloadTile(TERRAIN_MIRROR_URL, tile, TERRAIN_DIR, (share) => bar.update(index + share, { tile }));
      [fetched, failuresInARow] = [fetched + 1, 0];
    } catch (error) {
      const { cause } = error as Error;
      failures.push(`${tile}: ${messageOf(error)}${cause ? ` (${messageOf(cause)})` : ''}`);
      const isMissingTile = messageOf(error).includes('HTTP 404');
      if (!isMissingTile && ++failuresInARow === MAX_FAILURES_IN_A_ROW) break;
    }
    bar.update(index + 1);
  }
  bar.stop();
  console.log(
    `Fetched ${fetched} of ${tiles.length} tiles into ${TERRAIN_DIR}; ${tiles.length - wanted.length} were there already.`,
  );
  if (failures.length > 0) throw new SetupError(`${failures.join('\n')}\nRun the command again to go on from here.`);
}
