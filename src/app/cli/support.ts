import { InvalidArgumentError } from 'commander';
import { readConfig } from '../../platform/config';
import type { Runtime } from '../../platform/runtime';
import { openRegistry } from '../registry/open-registry';

/** The command as this user would type it. */
export const COMMAND = process.env.npm_package_name === 'tdt-registry' ? 'npm run -s cli --' : 'tdt-registry';

/** Opens the registry for one command, beside a running server or without one. */
export async function withRegistry(
  work: (runtime: Runtime) => Promise<void>,
  config = readConfig(process.env),
): Promise<void> {
  const runtime = await openRegistry(config);
  try {
    await work(runtime);
  } finally {
    await runtime.close();
  }
}

export function parseWhole(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

export function printTable(header: string[], rows: (string | number)[][]): void {
  const lines = [header, ...rows.map((row) => row.map((cell) => String(cell).replace(/\s+/g, ' ')))];
  const widths = header.map((_, column) => lines.reduce((widest, line) => Math.max(widest, line[column].length), 0));
  for (const line of lines)
    console.log(
      line
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('  ')
        .trimEnd(),
    );
}
