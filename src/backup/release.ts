import type { MigrationInterface } from 'typeorm';
import { SetupError } from '../platform/errors';

/** A release's migrations, in order. */
export type Migrations = (new () => MigrationInterface)[];

/** `subject` is what has had these migrations, as a sentence would begin. */
export function refuseNewer(subject: string, names: string[], own: Migrations): void {
  const unknown = names.find((name) => !own.some((migration) => migration.name === name));
  if (unknown) {
    throw new SetupError(`${subject} comes from a newer tdt-registry (migration ${unknown}); upgrade to open it.`);
  }
}
