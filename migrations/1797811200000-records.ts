import { ForwardOnly, RECORD_COLUMNS } from './forward-only';

const NAME_COLUMNS = `
  name text NOT NULL CHECK (name <> ''),
  folded_name text GENERATED ALWAYS AS (fold_text(name)) STORED`;

export class Records1797811200000 extends ForwardOnly {
  protected readonly sql = String.raw`
    -- Drops accents and case without an extension, which a managed server may not allow.
    CREATE FUNCTION fold_text(text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
      RETURN lower(regexp_replace(normalize($1, NFKD), '[\u0300-\u036f]', '', 'g') COLLATE "C");

    CREATE FUNCTION box_around(geometry jsonb) RETURNS box LANGUAGE sql IMMUTABLE PARALLEL SAFE
      RETURN (SELECT box(point(min((at -> 0)::float8), min((at -> 1)::float8)),
                         point(max((at -> 0)::float8), max((at -> 1)::float8)))
        FROM jsonb_path_query(geometry, 'strict $.coordinates.** ? (@[1].type() == "number")') at);

    CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN RAISE EXCEPTION '% on % is refused: the registry keeps these rows for good', TG_OP, TG_TABLE_NAME; END $$;

    CREATE FUNCTION notify_listeners() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN PERFORM pg_notify(TG_TABLE_NAME, ''); RETURN NULL; END $$;

    CREATE TABLE registry_state (key text PRIMARY KEY, value jsonb NOT NULL);
    INSERT INTO registry_state VALUES ('registryId', to_jsonb(left(gen_random_uuid()::text, 8)));

    CREATE TABLE licensees (
      ${RECORD_COLUMNS},
      ${NAME_COLUMNS},
      nit text NOT NULL UNIQUE CHECK (nit ~ '^[0-9]{4,20}$'),
      sector text NOT NULL CHECK (sector IN ('STATE', 'COMMERCIAL', 'COMMUNITY', 'INDIGENOUS')),
      address text,
      contacts jsonb NOT NULL CHECK (jsonb_typeof(contacts) = 'array')
    );

    CREATE TABLE service_areas (
      ${RECORD_COLUMNS},
      ${NAME_COLUMNS},
      department text CHECK (department IN
        ('BENI', 'CHUQUISACA', 'COCHABAMBA', 'LA_PAZ', 'ORURO', 'PANDO', 'POTOSI', 'SANTA_CRUZ', 'TARIJA')),
      coverage_type text CHECK (coverage_type IN ('A', 'B', 'C', 'D', 'E')),
      center jsonb CHECK (center IS NULL OR coverage_type IS NOT NULL),
      boundary jsonb NOT NULL CHECK (boundary ->> 'type' IN ('Polygon', 'MultiPolygon')),
      bounding_box box GENERATED ALWAYS AS (box_around(boundary)) STORED,
      area_km2 float8 NOT NULL CHECK (area_km2 >= 0),
      analog_switch_off_on date
    );

    CREATE TABLE licenses (
      ${RECORD_COLUMNS},
      number text NOT NULL CHECK (number <> ''),
      folded_number text GENERATED ALWAYS AS (fold_text(number)) STORED UNIQUE,
      kind text NOT NULL CHECK (kind IN ('DIGITAL_BROADCASTING', 'ANALOG_BROADCASTING', 'VALUE_ADDED')),
      technology text GENERATED ALWAYS AS
        (CASE kind WHEN 'DIGITAL_BROADCASTING' THEN 'DIGITAL' WHEN 'ANALOG_BROADCASTING' THEN 'ANALOG' END) STORED,
      licensee_id integer NOT NULL REFERENCES licensees,
      service_area_id integer NOT NULL REFERENCES service_areas,
      host_license_id integer REFERENCES licenses CHECK (host_license_id IS NULL OR kind = 'VALUE_ADDED'),
      channel integer CHECK (channel BETWEEN 2 AND 69),
      virtual_channel integer CHECK (virtual_channel BETWEEN 1 AND 99),
      granted_on date NOT NULL,
      expires_on date NOT NULL CHECK (expires_on > granted_on),
      suspended_on date CHECK (suspended_on >= granted_on),
      revoked_on date CHECK (revoked_on >= granted_on),
      status text NOT NULL CHECK (status IN ('IN_FORCE', 'SUSPENDED', 'REVOKED', 'EXPIRED')),
      CONSTRAINT only_broadcasting_has_a_channel CHECK ((kind = 'VALUE_ADDED') = (channel IS NULL)),
      CONSTRAINT revocation_has_a_date CHECK ((status = 'REVOKED') = (revoked_on IS NOT NULL)),
      CONSTRAINT suspension_has_a_date CHECK (status <> 'SUSPENDED' OR suspended_on IS NOT NULL),
      UNIQUE (id, licensee_id),
      UNIQUE (id, licensee_id, channel, technology)
    );
    CREATE INDEX ON licenses (licensee_id, id);
    CREATE INDEX ON licenses (service_area_id);

    CREATE TABLE stations (
      ${RECORD_COLUMNS},
      ${NAME_COLUMNS},
      country text NOT NULL CHECK (country ~ '^[A-Z]{2}$'),
      foreign_reference text,
      license_id integer,
      licensee_id integer,
      channel integer NOT NULL CHECK (channel BETWEEN 2 AND 69),
      technology text NOT NULL CHECK (technology IN ('DIGITAL', 'ANALOG')),
      role text NOT NULL CHECK (role IN ('MAIN', 'REPEATER', 'GAP_FILLER')),
      status text NOT NULL CHECK (status IN ('AUTHORIZED', 'OPERATING', 'CEASED')),
      latitude float8 NOT NULL CHECK (latitude BETWEEN -90 AND 90),
      longitude float8 NOT NULL CHECK (longitude BETWEEN -180 AND 180),
      site_address text,
      declared_elevation_m float8 CHECK (declared_elevation_m BETWEEN 0 AND 7000),
      antenna_height_m float8 NOT NULL CHECK (antenna_height_m BETWEEN 1 AND 1000),
      erp_dbk float8 NOT NULL CHECK (erp_dbk BETWEEN -60 AND 40),
      transmitter jsonb,
      polarization text CHECK (polarization IN ('HORIZONTAL', 'VERTICAL', 'CIRCULAR', 'ELLIPTICAL')),
      tilt_deg float8 CHECK (tilt_deg BETWEEN -45 AND 45),
      pattern jsonb CHECK (jsonb_typeof(pattern) = 'array'),
      pattern_rotation_deg float8 NOT NULL CHECK (pattern_rotation_deg BETWEEN 0 AND 360),
      operations_started_on date,
      ceased_on date CHECK (ceased_on >= operations_started_on),
      CONSTRAINT station_is_on_its_licenses_channel FOREIGN KEY (license_id, licensee_id, channel, technology)
        REFERENCES licenses (id, licensee_id, channel, technology) ON UPDATE CASCADE,
      CONSTRAINT only_bolivian_stations_are_licensed
        CHECK (num_nonnulls(license_id, licensee_id) = CASE country WHEN 'BO' THEN 2 ELSE 0 END),
      UNIQUE (country, foreign_reference),
      CONSTRAINT operation_has_a_date
        CHECK (status = 'CEASED' OR (status = 'OPERATING') = (operations_started_on IS NOT NULL)),
      CONSTRAINT cessation_has_a_date CHECK ((status = 'CEASED') = (ceased_on IS NOT NULL))
    );
    CREATE UNIQUE INDEX one_main_station ON stations (license_id) WHERE role = 'MAIN' AND status <> 'CEASED';
    CREATE INDEX ON stations (license_id, id);
    CREATE INDEX ON stations (licensee_id, id);
    CREATE INDEX ON stations (channel, id);
    CREATE INDEX ON stations USING gist (point(longitude, latitude));

    CREATE TABLE credentials (
      ${RECORD_COLUMNS},
      name text NOT NULL,
      role text NOT NULL CHECK (role IN ('reader', 'officer', 'admin', 'operator')),
      licensee_id integer REFERENCES licensees CHECK ((role = 'operator') = (licensee_id IS NOT NULL)),
      token_id uuid NOT NULL UNIQUE,
      expires_at timestamptz NOT NULL,
      revoked_at timestamptz
    );

    CREATE TABLE history (
      id bigint GENERATED BY DEFAULT AS IDENTITY PRIMARY KEY,
      record_type text NOT NULL,
      record_id integer NOT NULL,
      revision integer NOT NULL,
      licensee_id integer REFERENCES licensees,
      changed_at timestamptz NOT NULL,
      actor_name text NOT NULL,
      actor_role text NOT NULL,
      credential_id integer REFERENCES credentials,
      reason text,
      before jsonb CHECK ((before IS NULL) = (revision = 1)),
      after jsonb NOT NULL,
      UNIQUE (record_type, record_id, revision)
    );
    CREATE INDEX ON history (licensee_id, id);

    CREATE TABLE events (
      id bigint GENERATED BY DEFAULT AS IDENTITY PRIMARY KEY,
      type text NOT NULL,
      occurred_at timestamptz NOT NULL,
      data jsonb NOT NULL,
      licensee_ids integer[] NOT NULL
    );
    CREATE INDEX ON events USING gin (licensee_ids);

    CREATE TABLE outbox (
      id bigint GENERATED BY DEFAULT AS IDENTITY PRIMARY KEY,
      queue text NOT NULL,
      target_id integer NOT NULL,
      serial integer NOT NULL,
      is_bulk boolean NOT NULL
    );

    CREATE TRIGGER notify AFTER INSERT ON events EXECUTE FUNCTION notify_listeners();
    CREATE TRIGGER notify AFTER INSERT ON outbox EXECUTE FUNCTION notify_listeners();

    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON history EXECUTE FUNCTION refuse_change();
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON events EXECUTE FUNCTION refuse_change();
    CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON licensees EXECUTE FUNCTION refuse_change();
    CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON service_areas EXECUTE FUNCTION refuse_change();
    CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON licenses EXECUTE FUNCTION refuse_change();
    CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON stations EXECUTE FUNCTION refuse_change();
    CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON credentials EXECUTE FUNCTION refuse_change();
  `;
}
