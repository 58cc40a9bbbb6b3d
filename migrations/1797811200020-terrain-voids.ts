import { ForwardOnly } from './forward-only';

/** A file with no stamp for its sidecars is read again at the next start. */
export class TerrainVoids1797811200020 extends ForwardOnly {
  protected readonly sql = `
    ALTER TABLE terrain_files
      ADD COLUMN sidecar_stamp text,
      ADD COLUMN void_cell_count bigint,
      ADD COLUMN impossible_cell_count bigint,
      ADD COLUMN has_zero_fill boolean NOT NULL DEFAULT false`;
}
