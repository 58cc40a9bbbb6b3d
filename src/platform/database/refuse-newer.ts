import type { MigrationInterface } from 'typeorm';
import { SetupError } from '../errors';

/** A release's migrations, in order. */
export type Migrations = (new () => MigrationInterface)[];

/** `opening` begins the refusal, such as "This backup comes from". */
export function refuseNewer(opening: string, names: string[], own: Migrations): void {
  const unknown = names.find((name) => !own.some((migration) => migration.name === name));
  if (unknown) {
    throw new SetupError(`${opening} a newer tdt-registry (migration ${unknown}); upgrade to open it.`);
  }
}
