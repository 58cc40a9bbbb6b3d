import { ForwardOnly } from './forward-only';

/** A foreign key can change these with no revision. Workers' columns are left out, as a new study is no change. */
const WATCHED_COLUMNS = {
  licensees: ['revision'],
  service_areas: ['revision'],
  licenses: ['revision'],
  stations: ['revision', 'licensee_id', 'channel'],
  obligations: ['revision', 'licensee_id'],
  registrations: ['revision', 'licensee_id'],
};

const watch = ([table, columns]: [string, string[]]): string => `
  INSERT INTO record_changes SELECT '${table}', id, updated_at FROM ${table};
  CREATE TRIGGER note_creation AFTER INSERT ON ${table} FOR EACH ROW EXECUTE FUNCTION note_own_change();
  CREATE TRIGGER note_change AFTER UPDATE OF ${columns.join(', ')} ON ${table} FOR EACH ROW
    WHEN (${columns.map((column) => `OLD.${column} IS DISTINCT FROM NEW.${column}`).join(' OR ')})
    EXECUTE FUNCTION note_own_change();`;

export class RecordChanges1797811200016 extends ForwardOnly {
  protected readonly sql = `
    CREATE TABLE record_changes (
      record_table text,
      record_id integer,
      changed_at timestamptz NOT NULL,
      unstamped_serial bigint,
      PRIMARY KEY (record_table, record_id)
    );
    CREATE SEQUENCE record_change_serial;
    CREATE INDEX ON record_changes (changed_at);
    CREATE INDEX ON record_changes (unstamped_serial) WHERE unstamped_serial IS NOT NULL;

    CREATE FUNCTION note_change(text, integer, timestamptz) RETURNS void LANGUAGE plpgsql AS $$
      BEGIN
        INSERT INTO record_changes VALUES ($1, $2, $3, nextval('record_change_serial'))
        ON CONFLICT (record_table, record_id) DO UPDATE SET unstamped_serial = excluded.unstamped_serial,
          changed_at = GREATEST(record_changes.changed_at, excluded.changed_at);
      END $$;

    CREATE FUNCTION note_own_change() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN PERFORM note_change(TG_TABLE_NAME::text, NEW.id, NEW.updated_at); RETURN NULL; END $$;

    CREATE FUNCTION note_license_change() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        IF OLD.voided_at IS DISTINCT FROM NEW.voided_at THEN
          PERFORM note_change('obligations', id, NEW.updated_at) FROM obligations WHERE license_id = NEW.id;
        END IF;
        PERFORM note_change('stations', id, NEW.updated_at) FROM stations WHERE license_id = NEW.id;
        RETURN NULL;
      END $$;

    ${Object.entries(WATCHED_COLUMNS).map(watch).join('')}

    CREATE TRIGGER note_dependents AFTER UPDATE ON licenses FOR EACH ROW
      WHEN ((OLD.status, OLD.licensee_id, OLD.channel, OLD.number) IS DISTINCT FROM (NEW.status, NEW.licensee_id, NEW.channel, NEW.number))
      EXECUTE FUNCTION note_license_change();

    UPDATE record_changes SET changed_at = GREATEST(changed_at, followed.last_at)
    FROM (
      SELECT stations.id, max(history.changed_at) AS last_at
      FROM stations JOIN history ON record_type = 'LICENSE' AND record_id = stations.license_id
      WHERE before -> 'channel' <> after -> 'channel' OR before -> 'status' <> after -> 'status'
        OR before -> 'number' <> after -> 'number'
      GROUP BY stations.id
    ) followed
    WHERE record_table = 'stations' AND record_id = followed.id;

    CREATE INDEX stations_by_name ON stations (folded_name COLLATE "C", id);
    CREATE INDEX ON stations (updated_at, id);
    CREATE INDEX ON stations (created_at, id);
    CREATE INDEX ON stations (erp_dbk, id);
    CREATE INDEX ON stations (ceased_on) WHERE ceased_on IS NOT NULL;
    CREATE INDEX licenses_by_number ON licenses (folded_number COLLATE "C", id);
    CREATE INDEX ON obligations (updated_at, id);
    CREATE INDEX ON registrations (updated_at, id);

    -- A key may now stand for a record of any kind. Its fingerprint holds the mutation, which tells the kind.
    ALTER TABLE idempotency_keys DROP CONSTRAINT idempotency_keys_registration_id_fkey;
    ALTER TABLE idempotency_keys RENAME registration_id TO record_id;
  `;
}
