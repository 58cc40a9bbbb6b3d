// Checks and saves many requests with the outcomes that they would have one by one. A mutation is the case of one.
import { RegistryError } from '../errors';
import type { Transaction } from '../runtime';
import type { RecordKind, RegistryRecord } from './record';
import { saveRecords, type Write } from './save';

export type Outcome<T> = T | RegistryError;

/** To record something new, or to change a record that was read in the same transaction. */
export type SaveRequest<T, Input, Changes = Input> = { before: null; input: Input } | { before: T; input: Changes };

export interface RecordService<T extends RegistryRecord, Request extends { before: T | null }> {
  kind: RecordKind<T>;
  /** What only one record can have, and the request may take or give up. Of two with a claim in common, the later waits. */
  claimsOf(request: Request): string[];
  /** Reads what these requests are checked against. The check throws its refusal, and reads nothing more. */
  prepare(tx: Transaction, requests: readonly Request[]): Promise<(request: Request) => Write<T>['values']>;
}

function independentRuns<Request>(requests: readonly Request[], claimsOf: (request: Request) => string[]): Request[][] {
  const runs: Request[][] = [];
  const claimed = new Set<string>();
  for (const request of requests) {
    const claims = claimsOf(request);
    if (runs.length === 0 || claims.some((claim) => claimed.has(claim))) {
      runs.push([]);
      claimed.clear();
    }
    runs.at(-1)!.push(request);
    for (const claim of claims) claimed.add(claim);
  }
  return runs;
}

/** Returns an outcome for each request, in their order. A refusal writes nothing, and stops no other. */
export async function saveAll<T extends RegistryRecord, Request extends { before: T | null }>(
  tx: Transaction,
  service: RecordService<T, Request>,
  requests: readonly Request[],
): Promise<Outcome<T>[]> {
  const outcomes = new Map<Request, Outcome<T>>();
  for (const run of independentRuns(requests, (request) => service.claimsOf(request))) {
    const check = await service.prepare(tx, run);
    const writes: (Write<T> & { request: Request })[] = [];
    for (const request of run) {
      try {
        writes.push({ request, before: request.before, values: check(request) });
      } catch (error) {
        if (!(error instanceof RegistryError)) throw error;
        outcomes.set(request, error);
      }
    }
    const saved = await saveRecords(tx, service.kind, writes);
    writes.forEach(({ request }, index) => outcomes.set(request, saved[index]));
  }
  return requests.map((request) => outcomes.get(request)!);
}

export function unlessRefused<T>(outcome: Outcome<T>): T {
  if (outcome instanceof RegistryError) throw outcome;
  return outcome;
}

export async function saveOne<T extends RegistryRecord, Request extends { before: T | null }>(
  tx: Transaction,
  service: RecordService<T, Request>,
  request: NoInfer<Request>,
): Promise<T> {
  return unlessRefused((await saveAll(tx, service, [request]))[0]);
}
