import { ForwardOnly, RECORD_COLUMNS } from './forward-only';

export class Municipalities1797811200009 extends ForwardOnly {
  protected readonly sql = `
    CREATE TABLE municipalities (
      ${RECORD_COLUMNS},
      code text NOT NULL UNIQUE CHECK (code ~ '^0[1-9][0-9]{4}$'),
      name text NOT NULL CHECK (name <> ''),
      province text,
      department text NOT NULL CHECK (department IN
        ('BENI', 'CHUQUISACA', 'COCHABAMBA', 'LA_PAZ', 'ORURO', 'PANDO', 'POTOSI', 'SANTA_CRUZ', 'TARIJA')),
      boundary jsonb NOT NULL CHECK (boundary ->> 'type' IN ('Polygon', 'MultiPolygon')),
      area_km2 float8 NOT NULL CHECK (area_km2 >= 0)
    );
    CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON municipalities EXECUTE FUNCTION refuse_change();
  `;
}
