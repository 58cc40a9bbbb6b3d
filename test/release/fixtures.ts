// The registries that releases stored, and what each release gave to the clients of those registries.
import fs from 'node:fs';
import path from 'node:path';
import { restore, unseal } from '../platform/backup/support';
import { projectPath } from '../support/paths';
import { type TestRegistry, useRegistry } from '../support/registry';
import { newDatabase } from '../support/servers';

export const FORMATS = fs.readdirSync(__dirname).filter((name) => name.startsWith('format-'));

export const frozenText = (format: string, file: string) => fs.readFileSync(path.join(__dirname, format, file), 'utf8');

/** Each table's rows, read from the file's text. Of COPY's escapes, the columns that tests compare need only one. */
export function tablesIn(file: string) {
  const [head, ...lines] = unseal(file).split('\n');
  const { takenAt, tables } = JSON.parse(head);
  const valuesOf = (line: string) =>
    line.split('\t').map((text) => (text === '\\N' ? null : text.replaceAll('\\\\', '\\')));
  const rowsOf = (columns: string[]) =>
    lines
      .splice(0, lines.indexOf('\\.') + 1)
      .slice(0, -1)
      .map((line) => Object.fromEntries(valuesOf(line).map((value, index) => [columns[index], value])))
      .sort((a, b) => Number(a.id) - Number(b.id));
  const rows: Record<string, any[]> = Object.fromEntries(tables.map(({ name, columns }) => [name, rowsOf(columns)]));
  return { takenAt, rows };
}

/** Opens a fixture at the instant at which it was stored, with no workers yet. */
export function useFixture(format: string, name: string) {
  const file = projectPath('test/fixtures', `${name}.backup`);
  const { takenAt, rows } = tablesIn(file);
  const given = JSON.parse(frozenText(format, `${name}.json`));
  const registry: TestRegistry = useRegistry(async () => {
    const DATABASE_URL = await newDatabase();
    await restore(file, DATABASE_URL);
    return { now: takenAt, workers: false, env: { DATABASE_URL, JWT_SECRET: given.jwtSecret } };
  });
  /** A client with a token that the release signed. */
  const holderOf = (role: string) => registry.withToken(given.tokens.find(({ viewer }) => viewer?.role === role).token);
  return { registry, rows, given, holderOf };
}
