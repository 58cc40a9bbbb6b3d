import { ForwardOnly } from './forward-only';

const FOLLOWS_HOLDER = 'FOREIGN KEY (license_id, licensee_id) REFERENCES licenses (id, licensee_id) ON UPDATE CASCADE';

const followHolder = (table: string): string => `
  ALTER TABLE ${table} DROP CONSTRAINT ${table}_license_id_licensee_id_fkey, ADD ${FOLLOWS_HOLDER};`;

/** For a table of which only some rows go with a licence that is transferred. */
const keepOwnHolder = (table: string): string => `
  ALTER TABLE ${table} DROP CONSTRAINT ${table}_license_id_licensee_id_fkey,
    ADD FOREIGN KEY (license_id) REFERENCES licenses, ADD FOREIGN KEY (licensee_id) REFERENCES licensees;`;

export class Transfers1797811200014 extends ForwardOnly {
  protected readonly sql = `
    ALTER TABLE licenses ADD transferred_on date;

    ${['obligations', 'milestones', 'multiplexes', 'waivers', 'coverage_maps'].map(followHolder).join('')}
    ALTER TABLE measurements ADD ${FOLLOWS_HOLDER};
    ${['documents', 'registrations'].map(keepOwnHolder).join('')}

    ALTER TABLE registrations ADD closure text CHECK (closure IS NULL OR status = 'REJECTED');

    CREATE FUNCTION refuse_change_but_of_owner() RETURNS trigger LANGUAGE plpgsql AS $$
      DECLARE moved text[] := '{licensee_id, revision, updated_at}';
      BEGIN
        IF NEW.licensee_id <> OLD.licensee_id AND to_jsonb(NEW) - moved = to_jsonb(OLD) - moved THEN RETURN NEW; END IF;
        RAISE EXCEPTION '% on % is refused: the registry keeps these rows for good', TG_OP, TG_TABLE_NAME;
      END $$;

    DROP TRIGGER append_only ON documents;
    CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON documents EXECUTE FUNCTION refuse_change();
    CREATE TRIGGER kept_for_good BEFORE UPDATE ON documents FOR EACH ROW EXECUTE FUNCTION refuse_change_but_of_owner();
    DROP TRIGGER decided_for_good ON registrations;
    CREATE TRIGGER decided_for_good BEFORE UPDATE ON registrations
      FOR EACH ROW WHEN (OLD.decided_at IS NOT NULL) EXECUTE FUNCTION refuse_change_but_of_owner();
  `;
}
