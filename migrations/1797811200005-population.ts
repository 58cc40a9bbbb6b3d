import { ForwardOnly, RECORD_COLUMNS } from './forward-only';

export class Population1797811200005 extends ForwardOnly {
  protected readonly sql = `
    CREATE TABLE population_sets (
      ${RECORD_COLUMNS},
      name text NOT NULL UNIQUE,
      source text,
      point_count integer NOT NULL CHECK (point_count > 0),
      people integer NOT NULL CHECK (people > 0),
      is_in_use boolean NOT NULL
    );
    CREATE UNIQUE INDEX ON population_sets (is_in_use) WHERE is_in_use;
    CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON population_sets EXECUTE FUNCTION refuse_change();

    CREATE TABLE population_points (
      set_id integer NOT NULL REFERENCES population_sets,
      latitude float8 NOT NULL,
      longitude float8 NOT NULL,
      people integer NOT NULL CHECK (people >= 0),
      name text
    );
    CREATE INDEX ON population_points (set_id);
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON population_points EXECUTE FUNCTION refuse_change();
  `;
}
