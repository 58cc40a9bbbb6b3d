import { ForwardOnly } from './forward-only';

export class DatedFindings1797811200017 extends ForwardOnly {
  protected readonly sql = `
    ALTER TABLE studies ADD outdated_on date;
    CREATE INDEX ON studies (outdated_on) WHERE outdated_on IS NOT NULL;

    ALTER TABLE obligations ADD confirmed_coverage_percent float8;
    UPDATE obligations SET confirmed_coverage_percent = (
      SELECT (confirmed_coverage ->> 'coveredPercent')::float8 FROM registrations report
      WHERE (report.license_id, report.obligation_kind, report.fulfilled_on) =
          (obligations.license_id, obligations.kind, obligations.fulfilled_on)
        AND report.kind = 'FULFILLMENT' AND report.status = 'APPROVED' AND report.milestone_id IS NULL
      ORDER BY report.decided_at DESC, report.id DESC LIMIT 1)
    WHERE kind = 'COVERAGE' AND fulfilled_on IS NOT NULL;
  `;
}
