import type pg from 'pg';
import { isInFolder } from '../../radio/terrain/folder';
import { rowsOf } from './catalog';

/** The terrain files that the registry's studies rest on, and that a folder lacks or has with other content. */
export async function missingTerrain(client: pg.ClientBase, folder: string): Promise<string[]> {
  const files = await rowsOf<{ name: string; sha256: string }>(
    client,
    'SELECT name, sha256 FROM terrain_files ORDER BY name',
  );
  const missing: string[] = [];
  for (const file of files) if (!(await isInFolder(folder, file))) missing.push(file.name);
  return missing;
}
