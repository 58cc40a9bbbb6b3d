import type { MigrationInterface, QueryRunner } from 'typeorm';

/** Undoing a migration would destroy records, so the way back is a backup. */
export abstract class ForwardOnly implements MigrationInterface {
  protected abstract readonly sql: string;

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(this.sql);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations are not undone; restore a backup instead.'));
  }
}
