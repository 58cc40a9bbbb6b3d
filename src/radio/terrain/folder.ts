// The terrain folder: which files it holds, and what is in them.
import { readdir, stat } from 'node:fs/promises';
import * as path from 'node:path';
import { fingerprintOf, sha256Of, sidecarNames, type Source } from './sidecars';
import { formatOf, IN_MEMORY, isTerrainName, type NamedSource, opened, sourcesIn } from './sources';
import { blameFile, type FileStamp, type TerrainFile } from './terrain-file';

/** The file in the folder that a recorded name stands for, or lies inside. */
export const entryNameOf = (name: string): string => name.split('/')[0];

/** A folder that does not exist is an empty one. */
export async function namesIn(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return [];
    throw error;
  });
  return names.filter((name) => !name.startsWith('.')).sort();
}

export async function stampOf(filePath: string, neighbors?: string[]): Promise<FileStamp> {
  const [folder, name] = [path.dirname(filePath), path.basename(filePath)];
  const { size, mtimeMs } = await stat(filePath);
  const sidecars = await Promise.all(
    sidecarNames(name, neighbors ?? (await namesIn(folder))).map(async ([, sidecar]) => {
      const stats = await stat(path.join(folder, sidecar));
      return `${sidecar}:${stats.size}:${Math.round(stats.mtimeMs)}`;
    }),
  );
  return { name, sizeBytes: size, modifiedMs: Math.round(mtimeMs), sidecarStamp: sidecars.join('/') };
}

export function isSameStamp(a: FileStamp, b: FileStamp): boolean {
  return (
    entryNameOf(a.name) === entryNameOf(b.name) &&
    a.sizeBytes === b.sizeBytes &&
    a.modifiedMs === b.modifiedMs &&
    a.sidecarStamp === b.sidecarStamp
  );
}

/** The files that look like terrain, by name. */
export async function listFolder(folder: string): Promise<FileStamp[]> {
  const names = await namesIn(folder);
  // A broken link stays in the list, so that it is reported as a file that cannot be read.
  const stamp = (name: string): Promise<FileStamp> =>
    stampOf(path.join(folder, name), names).catch(() => ({ name, sizeBytes: 0, modifiedMs: 0, sidecarStamp: '' }));
  return Promise.all(names.filter(isTerrainName).map(stamp));
}

export const labelOf = (name: string, { member }: NamedSource): string => (member ? `${name}/${member}` : name);

export function inspectSource(source: NamedSource, name: string): Promise<Omit<TerrainFile, keyof FileStamp>> {
  return blameFile(name, async () => ({
    ...(await formatOf(source.name).inspect(await opened(source))),
    sha256: await fingerprintOf(source),
  }));
}

/** The raster, or each one in an archive. Throws if any is unsound. `name` is what the file is, or will be, called. */
export async function inspectFiles(filePath: string, name = path.basename(filePath)): Promise<TerrainFile[]> {
  const stamp = await blameFile(name, () => stampOf(filePath));
  const files: TerrainFile[] = [];
  for (const source of await sourcesIn(filePath, name)) {
    const label = labelOf(name, source);
    files.push({ ...stamp, name: label, ...(await inspectSource(source, label)) });
  }
  return files;
}

export async function openRecorded(
  folder: string,
  name: string,
): Promise<{ source: Source; fingerprint: () => Promise<string> }> {
  const entryName = entryNameOf(name);
  const member = name.slice(entryName.length + 1);
  const [source] = await sourcesIn(path.join(folder, entryName), entryName, IN_MEMORY, member);
  return { source: await opened(source), fingerprint: () => fingerprintOf(source) };
}

/** A record from before sidecars were read has the hash of the file alone. */
export async function isInFolder(folder: string, { name, sha256 }: { name: string; sha256: string }): Promise<boolean> {
  try {
    if ((await sha256Of(path.join(folder, entryNameOf(name)))) === sha256) return true;
    return (await (await openRecorded(folder, name)).fingerprint()) === sha256;
  } catch {
    return false;
  }
}
