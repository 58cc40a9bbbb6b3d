import { ForwardOnly, RECORD_COLUMNS } from './forward-only';

export class Rulebook1797811200008 extends ForwardOnly {
  protected readonly sql = `
    ALTER TABLE stations
      ADD transmission jsonb,
      ADD sfn_delay_us float8,
      ADD frequency_deviation_hz float8 CHECK (frequency_deviation_hz >= 0),
      ADD coding jsonb,
      ADD emission_mask text CHECK (emission_mask IN ('CRITICAL', 'SUBCRITICAL', 'NON_CRITICAL')),
      ADD auxiliary_transmitter jsonb,
      ADD facilities jsonb,
      ADD monitoring jsonb,
      ADD multiplexer jsonb,
      ADD is_technical_study_on_file boolean,
      ADD is_registration_on_file boolean;

    CREATE TABLE parameter_set (${RECORD_COLUMNS}, overrides jsonb NOT NULL, CHECK (id = 1));
    INSERT INTO parameter_set VALUES (1, 1, now(), now(), '{}');

    CREATE TABLE multiplexes (
      ${RECORD_COLUMNS},
      license_id integer NOT NULL UNIQUE,
      licensee_id integer NOT NULL,
      planning_model integer NOT NULL CHECK (planning_model BETWEEN 1 AND 5),
      services jsonb NOT NULL CHECK (jsonb_typeof(services) = 'array'),
      FOREIGN KEY (license_id, licensee_id) REFERENCES licenses (id, licensee_id)
    );
    CREATE INDEX ON licenses (host_license_id) WHERE host_license_id IS NOT NULL;

    ALTER TABLE registrations
      ADD proposed_multiplex jsonb,
      ADD CONSTRAINT about_one_thing CHECK (num_nonnulls(proposed_station, obligation_kind, proposed_multiplex) = 1);
    ALTER TABLE registration_versions ADD proposed_multiplex jsonb;

    CREATE TABLE license_studies (
      id integer PRIMARY KEY REFERENCES licenses,
      study_status text NOT NULL DEFAULT 'PENDING' CHECK (study_status IN ('PENDING', 'CURRENT', 'FAILED')),
      study_serial integer NOT NULL DEFAULT 0,
      study_failure text CHECK ((study_failure IS NOT NULL) = (study_status = 'FAILED')),
      computed_at timestamptz,
      outdated_on date,
      timing_conflicts jsonb NOT NULL DEFAULT '[]'
    );
    CREATE INDEX ON license_studies (id) WHERE study_status = 'PENDING';

    CREATE TABLE waivers (
      ${RECORD_COLUMNS},
      finding_id bigint UNIQUE REFERENCES findings,
      license_id integer NOT NULL,
      licensee_id integer NOT NULL,
      station_id integer REFERENCES stations,
      rule text NOT NULL,
      finding_message jsonb NOT NULL,
      reason text NOT NULL,
      granted_by text NOT NULL,
      ended_at timestamptz CHECK ((ended_at IS NULL) = (finding_id IS NOT NULL)),
      FOREIGN KEY (license_id, licensee_id) REFERENCES licenses (id, licensee_id)
    );
    CREATE INDEX ON waivers (license_id);

    CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON parameter_set EXECUTE FUNCTION refuse_change();
    CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON multiplexes EXECUTE FUNCTION refuse_change();
    CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON waivers EXECUTE FUNCTION refuse_change();
  `;
}
