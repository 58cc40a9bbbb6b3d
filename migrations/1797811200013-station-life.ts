import { ForwardOnly } from './forward-only';

const dayOf = (instant: string): string => `(${instant} AT TIME ZONE 'America/La_Paz')::date::text`;

/** Whether a filing's proposed start first appeared, with the status OPERATING, on that very day. */
const startIsFilingDay = (filing: string): string => `(
  SELECT ${dayOf('changed_at')} = after #>> '{proposedStation,operationsStartedOn}' FROM history
  WHERE record_type = 'REGISTRATION' AND record_id = ${filing}.id AND after #>> '{proposedStation,status}' = 'OPERATING'
    AND after #>> '{proposedStation,operationsStartedOn}' = ${filing}.proposed_station ->> 'operationsStartedOn'
  ORDER BY revision LIMIT 1)`;

export class StationLife1797811200013 extends ForwardOnly {
  protected readonly sql = `
    ALTER TABLE stations
      ADD is_start_unknown boolean NOT NULL DEFAULT false,
      ADD voided_at timestamptz,
      DROP CONSTRAINT stations_status_check,
      ADD CONSTRAINT stations_status_check CHECK (status IN ('AUTHORIZED', 'OPERATING', 'CEASED', 'VOIDED')),
      ADD CONSTRAINT voiding_has_a_time CHECK ((status = 'VOIDED') = (voided_at IS NOT NULL)),
      DROP CONSTRAINT operation_has_a_date,
      ADD CONSTRAINT operation_has_a_date CHECK (status IN ('CEASED', 'VOIDED')
        OR (status = 'OPERATING') = (operations_started_on IS NOT NULL OR is_start_unknown)),
      DROP CONSTRAINT cessation_has_a_date,
      DROP CONSTRAINT stations_check1,
      ADD CONSTRAINT current_has_a_study CHECK (study_id IS NOT NULL OR study_status <> 'CURRENT' OR status = 'VOIDED'),
      DROP CONSTRAINT stations_country_foreign_reference_key;
    CREATE UNIQUE INDEX stations_country_foreign_reference_key ON stations (country, foreign_reference)
      WHERE voided_at IS NULL;
    DROP INDEX one_main_station;
    CREATE UNIQUE INDEX one_main_station ON stations (license_id)
      WHERE role = 'MAIN' AND status IN ('AUTHORIZED', 'OPERATING');

    -- The first release gave a station that was recorded as OPERATING with no start the day of its record or filing.
    UPDATE stations SET is_start_unknown = true FROM history first
    WHERE (first.record_type, first.record_id, first.revision) = ('STATION', stations.id, 1)
      AND first.after ->> 'status' = 'OPERATING'
      AND NOT EXISTS (SELECT FROM history WHERE record_type = 'STATION' AND record_id = stations.id
        AND after ->> 'operationsStartedOn' IS DISTINCT FROM first.after ->> 'operationsStartedOn')
      AND (operations_started_on::text = ${dayOf('created_at')} OR EXISTS (
        SELECT FROM registrations filing
        WHERE station_id = stations.id AND kind = 'NEW_STATION' AND ${startIsFilingDay('filing')}));

    -- Approving an open filing would otherwise pass such a day off as a stated one.
    UPDATE registrations filing SET proposed_station = proposed_station || '{"isStartUnknown": true}'
    WHERE decided_at IS NULL AND (kind = 'NEW_STATION' AND ${startIsFilingDay('filing')} OR EXISTS (
      SELECT FROM stations WHERE id = filing.station_id AND is_start_unknown
        AND operations_started_on::text = filing.proposed_station ->> 'operationsStartedOn'));

    ALTER TABLE registrations
      DROP CONSTRAINT registrations_kind_check,
      ADD CONSTRAINT registrations_kind_check CHECK (kind IN
        ('NEW_STATION', 'STATION_CHANGE', 'STATION_CESSATION', 'STATION_REPLACEMENT', 'SCHEDULE', 'FULFILLMENT', 'MULTIPLEX')),
      ADD replaced_station_id integer REFERENCES stations,
      ADD replaced_ceased_on date,
      ADD CONSTRAINT replacement_has_a_station CHECK ((replaced_station_id IS NOT NULL) = (kind = 'STATION_REPLACEMENT'));
    ALTER TABLE registration_versions ADD replaced_ceased_on date;
  `;
}
