import { ForwardOnly } from './forward-only';

/** A study that is asked for again while it waits keeps its first time. */
const columnOf = (table: string): string => `
  ALTER TABLE ${table} ADD study_pending_since timestamptz NOT NULL DEFAULT now();
  CREATE TRIGGER stamp_pending BEFORE UPDATE OF study_status ON ${table} FOR EACH ROW
    WHEN (NEW.study_status = 'PENDING' AND OLD.study_status IS DISTINCT FROM 'PENDING')
    EXECUTE FUNCTION stamp_pending();`;

export class PendingSince1797811200010 extends ForwardOnly {
  protected readonly sql = `
    CREATE FUNCTION stamp_pending() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN NEW.study_pending_since = now(); RETURN NEW; END $$;
    ${['stations', 'registrations', 'license_studies'].map(columnOf).join('')}
  `;
}
