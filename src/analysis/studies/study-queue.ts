import type { EntityManager } from 'typeorm';
import { RegistryError } from '../../platform/errors';
import { type JobRequest, requestJobs } from '../../platform/jobs/outbox';
import { getOwn, type Id } from '../../platform/records/find';
import type { Transaction } from '../../platform/runtime';
import { type Station, STATION, StudyStatus } from '../../register/stations/station.entity';

/** A table with the `Studied` columns, and the queue whose workers keep them. */
export class StudyQueue {
  constructor(
    readonly name: string,
    readonly table: string,
    /** SQL for the rows that are studied at all. */
    private readonly scope = 'TRUE',
  ) {}

  /** Marks the rows that match as pending and asks for their studies. Returns how many. */
  async request(tx: Transaction, condition: string, values: unknown[] = []): Promise<number> {
    const [requests] = await tx.manager.query<[JobRequest[]]>(
      `UPDATE ${this.table} SET study_status = 'PENDING', study_serial = study_serial + 1, study_failure = NULL
       WHERE (${condition}) AND ${this.scope} RETURNING id AS "targetId", study_serial AS serial`,
      values,
    );
    await requestJobs(tx, this.name, requests);
    return requests.length;
  }

  /** As `request`, for a condition on the list `$1`. An empty list takes no statement. */
  async requestAmong(tx: Transaction, condition: string, list: readonly unknown[], ...more: unknown[]): Promise<void> {
    if (list.length > 0) await this.request(tx, condition, [[...new Set(list)], ...more]);
  }

  async fail(tx: Transaction, id: number, reason: string): Promise<void> {
    await tx.manager.query(`UPDATE ${this.table} SET study_status = 'FAILED', study_failure = $2 WHERE id = $1`, [
      id,
      reason,
    ]);
  }

  findPending(manager: EntityManager): Promise<JobRequest[]> {
    return manager.query(
      `SELECT id AS "targetId", study_serial AS serial FROM ${this.table} WHERE study_status = 'PENDING' ORDER BY id LIMIT 5000`,
    );
  }

  /** Whether the request is still the latest, and unanswered. */
  async isWanted(manager: EntityManager, { targetId, serial }: JobRequest): Promise<boolean> {
    const rows = await manager.query<unknown[]>(
      `SELECT FROM ${this.table} WHERE id = $1 AND study_serial = $2 AND study_status = 'PENDING'`,
      [targetId, serial],
    );
    return rows.length > 0;
  }
}

export async function isAnyPending(manager: EntityManager, queues: readonly StudyQueue[]): Promise<boolean> {
  if (queues.length === 0) return false;
  const pending = queues.map(({ table }) => `SELECT FROM ${table} WHERE study_status = 'PENDING'`);
  return (await manager.query<unknown[]>(`${pending.join(' UNION ALL ')} LIMIT 1`)).length > 0;
}

export const STATION_STUDIES = new StudyQueue('station-study', 'stations', 'voided_at IS NULL');

export async function retryStudy(tx: Transaction, stationId: Id): Promise<Station> {
  const { id, studyStatus } = await getOwn(tx, STATION, stationId, 'stationId');
  if (studyStatus === StudyStatus.CURRENT) {
    throw new RegistryError('CONFLICT', {
      es: 'El estudio de la estación está al día.',
      en: "The station's study is current.",
    });
  }
  await STATION_STUDIES.request(tx, 'id = $1', [id]);
  return getOwn(tx, STATION, id);
}

export function retryFailedStudies(tx: Transaction): Promise<number> {
  return STATION_STUDIES.request(tx, `study_status = 'FAILED'`);
}
