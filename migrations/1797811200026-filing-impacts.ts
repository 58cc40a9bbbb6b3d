import { ForwardOnly } from './forward-only';

export class FilingImpacts1797811200026 extends ForwardOnly {
  protected readonly sql = `
    CREATE TABLE filing_impacts (
      id int PRIMARY KEY REFERENCES registrations,
      study_status text,
      study_serial int NOT NULL DEFAULT 0,
      study_failure text,
      was_current boolean,
      result jsonb,
      CHECK ((study_status IS NULL) = (was_current IS NOT NULL))
    );
    CREATE INDEX filing_impacts_pending ON filing_impacts (id) WHERE study_status = 'PENDING'`;
}
