// Posts a file to an importer, and reads the lines of progress that come before its report.
import { ApiError, readAnswer, send } from '../api/client';
import { t } from '../text/language';

const LINES = 'application/x-ndjson';

export interface Place {
  sheet?: string;
  row?: number;
  column?: string;
}

export type Action = 'created' | 'changed' | 'unchanged';

export interface ChangedValue extends Place {
  label: string;
  before: string | null;
  after: string | null;
  cell?: string;
}

export interface ImportReport {
  isDryRun: boolean;
  isApplied: boolean;
  problemCount: number;
  problems: (Place & { message: string })[];
  notices: (Place & { message: string; isImplausible?: true })[];
  columns: (Place & { takenAs: string | null; how?: string })[];
  missedDeadlineCount?: number;
  unlisted: Record<'notices' | 'implausible' | 'columns' | 'changes' | 'values', number>;
  counts: Record<string, Partial<Record<Action, number>>>;
  changes: (Place & { action: Action; record: string; label: string; values?: ChangedValue[] })[];
}

export interface Progress {
  done: number;
  total: number;
}

export interface Upload {
  kind: string;
  fileName: string;
  bytes: ArrayBuffer;
  options: Record<string, string>;
}

/** A last line that was cut short is dropped. */
async function* linesOf(response: Response): AsyncGenerator<string> {
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (;;) {
    const { value } = await reader.read().catch(() => ({ value: undefined }));
    if (value === undefined) return;
    const lines = (rest + value).split('\n');
    rest = lines.pop()!;
    yield* lines;
  }
}

export async function sendImport(
  { kind, fileName, bytes, options }: Upload,
  isDryRun: boolean,
  onProgress: (progress: Progress) => void,
): Promise<ImportReport> {
  const query = new URLSearchParams({ ...options, fileName, dryRun: String(isDryRun) });
  const headers = { 'content-type': 'application/octet-stream', accept: LINES };
  const response = await send(`/imports/${kind}?${query}`, { method: 'POST', headers, body: bytes });
  let report: ImportReport | undefined;
  if (response.headers.get('content-type')?.startsWith(LINES)) {
    for await (const line of linesOf(response)) {
      const said = JSON.parse(line) as Progress | ImportReport;
      if ('done' in said) onProgress(said);
      else report = said;
    }
  } else await readAnswer(response);
  if (report) return report;
  throw new ApiError(
    t(
      'La respuesta se interrumpió. Simule de nuevo para ver qué falta importar.',
      'The answer was cut off. Do another dry run to see what is left to import.',
    ),
    'UNREACHABLE',
  );
}
