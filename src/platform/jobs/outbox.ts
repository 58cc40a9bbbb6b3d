import { type EntityManager, In } from 'typeorm';
import type { Runtime, Transaction } from '../runtime';
import { type JobRequest, OutboxRow } from './outbox.entity';

export type { JobRequest };

const BULK_FROM_REQUESTS = 25;
const RELAY_BATCH = 500;

export async function requestJobs(tx: Transaction, queue: string, requests: readonly JobRequest[]): Promise<void> {
  if (requests.length === 0) return;
  await tx.manager.query(
    `INSERT INTO outbox (queue, is_bulk, target_id, serial) SELECT $1, $2, * FROM unnest($3::int[], $4::int[])`,
    [
      queue,
      requests.length >= BULK_FROM_REQUESTS,
      requests.map((each) => each.targetId),
      requests.map((each) => each.serial),
    ],
  );
}

/** Hands every row to `send`, and deletes it only then: a crash in between sends it twice, and never loses it. */
export async function relayOutbox(runtime: Runtime, send: (rows: OutboxRow[]) => Promise<void>): Promise<void> {
  const relayBatch = async (manager: EntityManager): Promise<boolean> => {
    const rows = await manager.find(OutboxRow, {
      order: { id: 'ASC' },
      take: RELAY_BATCH,
      lock: { mode: 'pessimistic_write', onLocked: 'skip_locked' },
    });
    if (rows.length === 0) return false;
    // Only a target's latest request is worth a job, and a full batch is a backlog that no person is waiting on.
    const latest = new Map(rows.map((row) => [`${row.queue} ${row.targetId}`, row]));
    await send([...latest.values()].map((row) => ({ ...row, isBulk: row.isBulk || rows.length === RELAY_BATCH })));
    await manager.delete(OutboxRow, { id: In(rows.map(({ id }) => id)) });
    return rows.length === RELAY_BATCH;
  };
  while (await runtime.manager.transaction(relayBatch));
}
