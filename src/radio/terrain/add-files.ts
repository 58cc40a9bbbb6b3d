// How files get into the terrain folder: all of them or none, each with its sidecars, and archives unpacked.
import { randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { copyFile, mkdir, mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import * as path from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Store } from './archive';
import { inspectSource, labelOf, namesIn } from './folder';
import type { Content } from './raster';
import { southernUtmKeywords } from './sidecar-place';
import { sha256Of, SIDECAR_NAME, sidecarNames } from './sidecars';
import { isTerrainName, type NamedSource, sourcesIn } from './sources';
import { blameFile, type FileStamp, TerrainError, type TerrainFile } from './terrain-file';

const MAX_UNPACKED_BYTES = 16 * 2 ** 30;
const NO_SYSTEM = /--utm-zone/;

export type AddedFile = Omit<TerrainFile, Exclude<keyof FileStamp, 'name'>>;

/** A raster and its sidecars, by the names that they will have. */
interface Addition {
  file: AddedFile;
  contents: [name: string, content: Content][];
}

function storeIn(staging: string): Store {
  return {
    maxBytes: MAX_UNPACKED_BYTES,
    remedy: 'unpack it, and add its files',
    async keep(chunks) {
      const stagedPath = path.join(staging, randomUUID());
      await pipeline(chunks, createWriteStream(stagedPath));
      return stagedPath;
    },
  };
}

async function additionOf(source: NamedSource, label: string, prefix: string, utmZone?: number): Promise<Addition> {
  try {
    const file = { name: prefix + source.name, ...(await inspectSource(source, label)) };
    const sidecars = source.files.map(([name, content]): [string, Content] => [prefix + name, content]);
    return { file, contents: [...sidecars, [file.name, source.content]] };
  } catch (error) {
    if (!utmZone || !NO_SYSTEM.test((error as Error).message)) throw error;
    const projection = Buffer.from(southernUtmKeywords(utmZone));
    const files: NamedSource['files'] = [...source.files, [source.name.replace(/[^.]+$/, 'prj'), projection]];
    return additionOf({ ...source, sidecars: { ...source.sidecars, projection }, files }, label, prefix);
  }
}

async function additionsOf(sourcePath: string, store: Store, utmZone?: number): Promise<Addition[]> {
  const name = path.basename(sourcePath);
  if (name.startsWith('.')) throw new TerrainError(name, 'its name must not start with a dot');
  const sources = await sourcesIn(sourcePath, name, store);
  const additions: Addition[] = [];
  for (const source of sources) {
    if (/^\.|[\\:]/.test(source.name) && source.member) throw new TerrainError(name, 'it holds an unusable name');
    // Rasters of one name in several folders take their folders' names too.
    const hasNamesake = sources.some((other) => other !== source && other.name === source.name);
    const folders = hasNamesake && !/\.hgt/i.test(source.name) ? source.member.split('/').slice(0, -1) : [];
    const prefix = folders.map((each) => `${each.replace(/[^\p{L}\d-]/gu, '_')}_`).join('');
    additions.push(await additionOf(source, labelOf(name, source), prefix, utmZone));
  }
  return additions;
}

/** `a.asc` and `a.tif` would both read `a.prj`, so neither may change it under the other. */
async function refuseSharedSidecars(folder: string, additions: Addition[], present: string[]): Promise<void> {
  const added = additions.map(({ file }) => file.name);
  const staying = present
    .filter((name) => isTerrainName(name) && !added.includes(name))
    .map((name) => ({
      name,
      contents: sidecarNames(name, present).map(([, each]): [string, Content] => [each, path.join(folder, each)]),
    }));
  const all = [...staying, ...additions.map(({ file: { name }, contents }) => ({ name, contents }))];
  const stemOf = (name: string): string => path.parse(name).name.toLowerCase();
  const hashOf = async ({ contents }: (typeof all)[number], sidecar: string): Promise<string | undefined> => {
    const content = contents.find(([name]) => name === sidecar)?.[1];
    return content && sha256Of(content);
  };
  for (const one of all.slice(staying.length)) {
    for (const other of all.filter((each) => each !== one && stemOf(each.name) === stemOf(one.name))) {
      for (const [sidecar] of [...one.contents, ...other.contents]) {
        const isShared = [one, other].every(({ name }) => sidecarNames(name, [sidecar]).length > 0);
        if (isShared && (await hashOf(one, sidecar)) !== (await hashOf(other, sidecar))) {
          throw new TerrainError(one.name, `it would share ${sidecar} with ${other.name}; rename or remove one`);
        }
      }
    }
  }
}

async function install(folder: string, staging: string, additions: Addition[], present: string[]): Promise<void> {
  const contents = new Map(additions.flatMap((addition) => addition.contents));
  const ready = await mkdtemp(path.join(staging, 'ready'));
  for (const [name, content] of contents) {
    await blameFile(name, () => {
      const readyPath = path.join(ready, name);
      if (typeof content !== 'string') return writeFile(readyPath, content);
      return (path.dirname(content) === staging ? rename : copyFile)(content, readyPath);
    });
  }
  // What described a file that is replaced must not describe the new one.
  const stale = present.filter(
    (name) => !contents.has(name) && additions.some(({ file }) => sidecarNames(file.name, [name]).length > 0),
  );
  for (const name of stale) await rm(path.join(folder, name));
  for (const name of contents.keys()) await rename(path.join(ready, name), path.join(folder, name));
}

/** `utmZone` is for rasters in metres that name no reference system. Each file appears whole, by renaming. */
export async function addFiles(folder: string, sourcePaths: readonly string[], utmZone?: number): Promise<AddedFile[]> {
  await mkdir(folder, { recursive: true });
  const staging = await mkdtemp(path.join(folder, '.adding-'));
  try {
    const additions: Addition[] = [];
    for (const sourcePath of sourcePaths.filter((each) => !SIDECAR_NAME.test(each))) {
      for (const addition of await additionsOf(sourcePath, storeIn(staging), utmZone)) {
        const { name } = addition.file;
        if (additions.some(({ file }) => file.name === name)) throw new TerrainError(name, 'it is given twice');
        additions.push(addition);
      }
    }
    const taken = additions.flatMap(({ contents }) => contents.map(([name]) => name));
    const stray = sourcePaths
      .map((each) => path.basename(each))
      .find((name) => SIDECAR_NAME.test(name) && !taken.includes(name));
    if (stray) throw new TerrainError(stray, 'it only describes a raster; give the raster, and it is taken along');
    const present = await namesIn(folder);
    await refuseSharedSidecars(folder, additions, present);
    await install(folder, staging, additions, present);
    return additions.map(({ file }) => file);
  } finally {
    await rm(staging, { recursive: true, force: true });
  }
}
