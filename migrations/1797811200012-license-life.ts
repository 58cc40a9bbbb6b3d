import { ForwardOnly } from './forward-only';

const termColumnsOf = (table: string): string => `
  ALTER TABLE ${table} ADD binds_from_on date, ADD license_ends_on date, ADD dropped_on date;
  UPDATE ${table} term SET binds_from_on = granted_on, license_ends_on = LEAST(revoked_on, expires_on + 1)
    FROM licenses WHERE licenses.id = term.license_id;
  ALTER TABLE ${table} ALTER binds_from_on SET NOT NULL, ALTER license_ends_on SET NOT NULL;`;

export class LicenseLife1797811200012 extends ForwardOnly {
  protected readonly sql = `
    ALTER TABLE licenses
      ADD reinstated_on date CONSTRAINT reinstatement_ends_a_suspension
        CHECK (reinstated_on IS NULL OR (suspended_on IS NOT NULL AND reinstated_on >= suspended_on)),
      ADD voided_at timestamptz,
      DROP CONSTRAINT licenses_status_check,
      ADD CONSTRAINT licenses_status_check
        CHECK (status IN ('IN_FORCE', 'SUSPENDED', 'REVOKED', 'EXPIRED', 'NOT_YET_IN_FORCE', 'VOIDED')),
      DROP CONSTRAINT revocation_has_a_date,
      ADD CONSTRAINT revocation_has_a_date CHECK (status <> 'REVOKED' OR revoked_on IS NOT NULL),
      ADD CONSTRAINT voiding_has_a_time CHECK ((status = 'VOIDED') = (voided_at IS NOT NULL)),
      DROP CONSTRAINT licenses_folded_number_key;
    CREATE UNIQUE INDEX licenses_folded_number_key ON licenses (folded_number) WHERE voided_at IS NULL;
    CREATE INDEX voided_licenses ON licenses (id) WHERE voided_at IS NOT NULL;

    ${termColumnsOf('obligations')}
    ${termColumnsOf('milestones')}

    -- An approved filing may set a date before the original one.
    ALTER TABLE obligations ADD unextended_due_on date, DROP CONSTRAINT obligations_check1;
    UPDATE obligations SET unextended_due_on = original_due_on;
    UPDATE obligations SET dropped_on = cancelled_on WHERE kind = 'ONE_SEG' AND NOT is_schedule_filed;

    -- A schedule that came after the last day counts only once it is approved.
    UPDATE obligations SET is_schedule_filed = false WHERE is_schedule_filed AND NOT EXISTS (
      SELECT FROM registrations filing
      WHERE (filing.license_id, filing.obligation_kind, filing.kind) = (obligations.license_id, obligations.kind, 'SCHEDULE')
        AND (status = 'APPROVED' OR status IN ('SUBMITTED', 'OBSERVED')
          AND ((received_at AT TIME ZONE 'America/La_Paz')::date > last_day_on) IS NOT TRUE));

    -- A schedule that dropped a milestone gave its filing as the reason, and a revocation gave none.
    UPDATE milestones SET dropped_on = cancelled_on WHERE EXISTS (
      SELECT FROM history WHERE record_type = 'MILESTONE' AND record_id = milestones.id AND reason IS NOT NULL
        AND before ->> 'cancelledOn' IS NULL AND after ->> 'cancelledOn' IS NOT NULL);

    -- One that was fulfilled with no report of its own took its obligation's date.
    ALTER TABLE milestones ADD closed_on date;
    UPDATE milestones SET closed_on = fulfilled_on WHERE NOT EXISTS (
      SELECT FROM registrations WHERE milestone_id = milestones.id AND status = 'APPROVED');
  `;
}
