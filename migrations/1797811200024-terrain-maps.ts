import { ForwardOnly } from './forward-only';

export class TerrainMaps1797811200024 extends ForwardOnly {
  protected readonly sql = `
    ALTER TABLE coverage_maps
      ADD model text NOT NULL DEFAULT 'P1546',
      ADD reception_digest text,
      ADD basis jsonb,
      ADD network_layers jsonb,
      ADD has_shadow_picture boolean NOT NULL DEFAULT false;

    ALTER TABLE coverage_map_files
      ADD shadows_png bytea,
      ADD best_server_png bytea,
      ADD best_server_geotiff bytea,
      ADD interference_png bytea,
      ADD interference_geotiff bytea;
  `;
}
