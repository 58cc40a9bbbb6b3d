import { randomUUID } from 'node:crypto';
import { rename, rm, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { Argument, type Command } from 'commander';
import { SYSTEM } from '../platform/actor';
import { messageOf, SetupError } from '../platform/errors';
import { makeReport, REPORT_KINDS, type ReportKind } from '../reports/report.service';
import { withRegistry } from './support';

/** Renamed into place, so that the file appears whole or not at all. */
async function writeWhole(file: string, content: Buffer): Promise<void> {
  const existing = await stat(file).catch(() => null);
  if (existing && !existing.isFile()) throw new SetupError(`Cannot write ${file}: it is not a regular file.`);
  const partial = path.join(path.dirname(file), `.${randomUUID()}.partial`);
  try {
    await writeFile(partial, content, { flag: 'wx', flush: true });
    await rename(partial, file);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    // Node's message goes on to name the temporary file.
    throw new SetupError(`Cannot write ${file}: ${messageOf(error).split(',')[0]}.`);
  }
}

function writeReport(kind: ReportKind, id: string, { out }: { out: string }): Promise<void> {
  return withRegistry(async (runtime) => {
    const { pdf, caveat } = await makeReport(runtime, SYSTEM, kind, id);
    await writeWhole(out, pdf);
    console.log(`Wrote ${out}${caveat ? `, marked ${caveat.stamp}` : ''}.`);
  });
}

export function addReportCommands(program: Command): void {
  program
    .command('report')
    .description("write a station's or registration's technical report, or a licence's compliance report, as a PDF")
    .addArgument(new Argument('<kind>', 'what it is about').choices(REPORT_KINDS))
    .argument('<id>', "the record's id")
    .requiredOption('--out <file>', 'the file to write or replace')
    .action(writeReport);
}
