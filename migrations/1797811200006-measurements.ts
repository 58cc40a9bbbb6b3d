import { ForwardOnly, RECORD_COLUMNS } from './forward-only';

export class Measurements1797811200006 extends ForwardOnly {
  protected readonly sql = `
    CREATE TABLE measurements (
      ${RECORD_COLUMNS},
      station_id integer NOT NULL REFERENCES stations,
      license_id integer NOT NULL REFERENCES licenses,
      licensee_id integer NOT NULL REFERENCES licensees,
      measured_at timestamptz NOT NULL,
      latitude float8 NOT NULL,
      longitude float8 NOT NULL,
      bit_rate_mbps float8,
      resolution jsonb,
      ber float8,
      mer_db float8,
      field_dbu_vm float8,
      remarks text,
      is_self_reported boolean NOT NULL,
      voided_at timestamptz,
      void_reason text,
      CONSTRAINT something_was_measured CHECK (num_nonnulls(bit_rate_mbps, resolution, ber, mer_db, field_dbu_vm) > 0),
      CONSTRAINT voiding_has_a_reason CHECK ((voided_at IS NULL) = (void_reason IS NULL))
    );
    CREATE INDEX ON measurements (station_id);
    CREATE INDEX ON measurements (license_id);
    CREATE INDEX ON measurements (licensee_id);
    CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON measurements EXECUTE FUNCTION refuse_change();
  `;
}
