import { readFile, stat } from 'node:fs/promises';
import path from 'node:path';
import { Presets, SingleBar } from 'cli-progress';
import type { Command } from 'commander';
import {
  type Importer,
  type ImportReport,
  MAX_IMPORT_BYTES,
  type Place,
  runImport,
} from '../../exchange/imports/importer';
import { IMPORTERS } from '../../exchange/imports/importers';
import { SYSTEM } from '../../platform/actor';
import { messageOf, SetupError } from '../../platform/errors';
import { withRegistry } from './support';

export async function readGivenFile(file: string, maxBytes = MAX_IMPORT_BYTES): Promise<Buffer> {
  try {
    if ((await stat(file)).size > maxBytes) throw new Error(`it is over ${maxBytes / 1e6} MB`);
    return await readFile(file);
  } catch (error) {
    throw new SetupError(`${file} cannot be read: ${messageOf(error)}`);
  }
}

function line(word: string, { sheet, row, column }: Place, text: string): string {
  const place = [sheet, row && `row ${row}`, column && `column ${column}`].filter(Boolean).join(', ');
  return `${word}${place && ` (${place})`}: ${text}`.replace(/\p{Cc}+/gu, ' ');
}

function print({ isDryRun, problemCount, problems, notices, changes, counts }: ImportReport): void {
  for (const notice of notices) console.log(line('Notice', notice, notice.message));
  for (const { action, record, label, fields, ...place } of isDryRun ? changes : []) {
    console.log(line(`Would be ${action}`, place, `${record} ${label}${fields ? ` (${fields.join(', ')})` : ''}`));
  }
  for (const problem of problems) console.error(line('Problem', problem, problem.message));
  if (problemCount > 0) throw new SetupError(`Problems: ${problemCount}. Nothing was changed.`);
  for (const [record, byAction] of Object.entries(counts)) {
    console.log(
      `${record}: ${Object.entries(byAction)
        .map(([action, count]) => `${count} ${action}`)
        .join(', ')}`,
    );
  }
  if (isDryRun) console.log('This was a dry run. Nothing was changed.');
}

async function importFile(
  importer: Importer,
  file: string,
  { dryRun, ...given }: Record<string, string | boolean>,
): Promise<void> {
  const bytes = await readGivenFile(file, importer.maxBytes);
  await withRegistry(async (runtime) => {
    const bar = new SingleBar(
      { format: '{bar} {value}/{total}', noTTYOutput: true, notTTYSchedule: 5000, stream: process.stderr },
      Presets.shades_classic,
    );
    const onProgress = (done: number, total: number): void =>
      bar.isActive ? bar.update(done) : bar.start(total, done);
    const request = {
      actor: SYSTEM,
      fileName: path.basename(file),
      bytes,
      options: given as Record<string, string>,
      isDryRun: dryRun === true,
      onProgress,
    };
    print(await runImport(runtime, importer, request, 'en').finally(() => bar.stop()));
  });
}

export function addImportCommands(program: Command): void {
  const parent = program.command('import').description('bring in a file: all of it, or nothing');
  for (const importer of IMPORTERS) {
    const command = parent
      .command(`${importer.kind} <file>`)
      .description(importer.description)
      .option('--dry-run', 'list every problem and change, and keep nothing');
    for (const [name, description] of Object.entries(importer.options)) {
      command.option(`--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)} <value>`, description);
    }
    command.action((file: string, options: Record<string, string | boolean>) => importFile(importer, file, options));
  }
}
