// The terrain folder: which files it holds, and how a new one gets in.
import { createHash, randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { copyFile, mkdir, readdir, rename, rm, stat } from 'node:fs/promises';
import * as path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { geoTiffFormat } from './geotiff';
import { hgtFormat } from './hgt';
import { TerrainError, type TerrainFile, type TerrainFormat } from './terrain-file';

export type FileStamp = Pick<TerrainFile, 'name' | 'sizeBytes' | 'modifiedMs'>;

const HGT_NAME = /\.(hgt|hgt\.gz|zip)$/i;
const GEOTIFF_NAME = /\.tiff?$/i;

export function formatOf(name: string): TerrainFormat {
  if (HGT_NAME.test(name)) return hgtFormat;
  if (GEOTIFF_NAME.test(name)) return geoTiffFormat;
  throw new TerrainError(name, 'its name must end in .hgt, .hgt.gz, .zip, .tif or .tiff');
}

/** Names the file in whatever goes wrong while it is read. */
export async function blameFile<T>(name: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof TerrainError) throw error;
    const { code, message } = error as NodeJS.ErrnoException;
    // The system's own messages hold the server's paths, and this one may reach the API.
    const isFromSystem = (error as NodeJS.ErrnoException).syscall !== undefined;
    throw new TerrainError(
      name,
      code === 'ENOENT' ? 'it does not exist' : isFromSystem ? `it cannot be read (${code})` : message,
    );
  }
}

export async function stampOf(filePath: string, name: string): Promise<FileStamp> {
  const { size, mtimeMs } = await stat(filePath);
  return { name, sizeBytes: size, modifiedMs: Math.round(mtimeMs) };
}

export function isSameStamp(a: FileStamp, b: FileStamp): boolean {
  return a.name === b.name && a.sizeBytes === b.sizeBytes && a.modifiedMs === b.modifiedMs;
}

export async function sha256Of(filePath: string): Promise<string> {
  const hash = createHash('sha256');
  await pipeline(createReadStream(filePath), hash);
  return hash.digest('hex');
}

/** The files that look like terrain, by name. A folder that does not exist is an empty one. */
export async function listFolder(folder: string): Promise<FileStamp[]> {
  const names = await readdir(folder).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return [];
    throw error;
  });
  const candidates = names.filter((name) => !name.startsWith('.') && (HGT_NAME.test(name) || GEOTIFF_NAME.test(name)));
  // A broken link stays in the list, so that it is reported as a file that cannot be read.
  const stamp = (name: string): Promise<FileStamp> =>
    stampOf(path.join(folder, name), name).catch(() => ({ name, sizeBytes: 0, modifiedMs: 0 }));
  return Promise.all(candidates.sort().map(stamp));
}

export function inspectFile(filePath: string, name = path.basename(filePath)): Promise<TerrainFile> {
  return blameFile(name, async () => {
    const stamp = await stampOf(filePath, name);
    const shape = await formatOf(name).inspect(filePath, name);
    return { ...stamp, ...shape, sha256: await sha256Of(filePath) };
  });
}

/** Copies files into the folder, or none if one is unsound. Each appears whole, by renaming. */
export async function addFiles(folder: string, sourcePaths: readonly string[]): Promise<TerrainFile[]> {
  const files: TerrainFile[] = [];
  for (const sourcePath of sourcePaths) {
    const file = await inspectFile(sourcePath);
    if (file.name.startsWith('.')) throw new TerrainError(file.name, 'its name must not start with a dot');
    if (files.some(({ name }) => name === file.name)) throw new TerrainError(file.name, 'it is given twice');
    files.push(file);
  }
  await mkdir(folder, { recursive: true });
  const stagedPaths = files.map(() => path.join(folder, `.${randomUUID()}.part`));
  try {
    for (const [index, sourcePath] of sourcePaths.entries()) await copyFile(sourcePath, stagedPaths[index]);
    for (const [index, { name }] of files.entries()) await rename(stagedPaths[index], path.join(folder, name));
  } finally {
    await Promise.all(stagedPaths.map((stagedPath) => rm(stagedPath, { force: true })));
  }
  return files;
}
