import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { Argument, type Command } from 'commander';
import { EXPORT_NAMES, findExport } from '../exchange/exports';
import { SYSTEM } from '../platform/actor';
import { SetupError } from '../platform/errors';
import { withRegistry } from './support';

/** The file appears whole, or not at all. */
export async function writeWhole(
  file: string,
  content: AsyncIterable<string | Uint8Array> | Iterable<Uint8Array>,
): Promise<void> {
  const draft = `${file}.${process.pid}.part`;
  try {
    await pipeline(content, createWriteStream(draft));
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true });
    const { code, path } = error as NodeJS.ErrnoException;
    throw path ? new SetupError(`${file} cannot be written (${code}).`) : error;
  }
  console.log(`Wrote ${file}.`);
}

function exportFile(
  name: string,
  { out, license, licensee }: Partial<Record<'out' | 'license' | 'licensee', string>>,
): Promise<void> {
  return withRegistry((runtime) =>
    runtime.database.snapshot((manager) => {
      const reading = { manager, actor: SYSTEM, today: runtime.today };
      return writeWhole(out ?? name, findExport(name).write(reading, { licenseId: license, licenseeId: licensee }));
    }),
  );
}

export function addExportCommand(program: Command): void {
  program
    .command('export')
    .description('write a spreadsheet or a map')
    .addArgument(new Argument('<name>', 'what, and in which format').choices(EXPORT_NAMES))
    .option('--out <file>', 'where (default: that name, in this folder)')
    .option('--license <id>', 'only this licence')
    .option('--licensee <id>', 'only this licensee')
    .action(exportFile);
}
