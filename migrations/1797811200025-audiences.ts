import { ForwardOnly } from './forward-only';

export class Audiences1797811200025 extends ForwardOnly {
  protected readonly sql = `
    CREATE TABLE audiences (
      id integer PRIMARY KEY REFERENCES licenses,
      study_status text NOT NULL DEFAULT 'PENDING' CHECK (study_status IN ('PENDING', 'CURRENT', 'FAILED')),
      study_serial integer NOT NULL DEFAULT 0,
      study_failure text CHECK ((study_failure IS NOT NULL) = (study_status = 'FAILED')),
      computed_at timestamptz,
      figures jsonb
    );
    CREATE INDEX ON audiences (id) WHERE study_status = 'PENDING';
    INSERT INTO audiences (id) SELECT id FROM licenses WHERE channel IS NOT NULL;
  `;
}
