import { type ImportReport, runImport } from '../../../../src/exchange/imports/importer';
import { RECORDS_IMPORTERS } from '../../../../src/exchange/imports/records/feature';
import { type Actor, Role, SYSTEM } from '../../../../src/platform/actor';
import type { TestRegistry } from '../../../support/registry';

interface Given {
  kind?: string;
  fileName?: string;
  actor?: Actor;
  options?: Record<string, string>;
  isDryRun?: boolean;
}

export function importFile(registry: TestRegistry, file: string | Buffer, { kind = 'records', ...given }: Given = {}) {
  const request = { actor: SYSTEM, fileName: 'a.csv', options: {}, isDryRun: false, onProgress() {}, ...given };
  const importer = RECORDS_IMPORTERS.find((each) => each.kind === kind)!;
  return runImport(registry.runtime, importer, { ...request, bytes: Buffer.from(file) }, 'en');
}

export async function mustImport(...args: Parameters<typeof importFile>) {
  const report = await importFile(...args);
  expect(report.problems).toEqual([]);
  return report;
}

export const problemsOf = ({ problems }: ImportReport) =>
  problems.map(({ row, column, message }) => [row, column, message]);

export const saying = (words: string) => expect.stringContaining(words);

export const operator = (licenseeId: string | number): Actor => ({
  name: 'operator',
  role: Role.OPERATOR,
  licenseeId: Number(licenseeId),
  credentialId: null,
});

export const historyCount = async (registry: TestRegistry) => (await registry.sql('SELECT id FROM history')).length;

export async function bytesOf(pieces: AsyncIterable<string | Uint8Array>) {
  const all = [];
  for await (const piece of pieces) all.push(Buffer.from(piece));
  return Buffer.concat(all);
}
