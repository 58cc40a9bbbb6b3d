import { ForwardOnly } from './forward-only';

export class FractionalPeople1797811200021 extends ForwardOnly {
  protected readonly sql = `
    ALTER TABLE population_points ALTER COLUMN people TYPE float8;
    ALTER TABLE population_sets ADD COLUMN file_digests text[] NOT NULL DEFAULT '{}';
  `;
}
