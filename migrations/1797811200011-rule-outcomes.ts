import { ForwardOnly } from './forward-only';

export class RuleOutcomes1797811200011 extends ForwardOnly {
  protected readonly sql = `
    ALTER TABLE studies ADD rule_outcomes jsonb NOT NULL DEFAULT '{}';
    ALTER TABLE license_studies ADD rule_outcomes jsonb NOT NULL DEFAULT '{}';

    -- The kinds of obligation are listed in the code alone, so that a new one needs no migration.
    ALTER TABLE obligations DROP CONSTRAINT obligations_kind_check, DROP CONSTRAINT obligations_check2;
    ALTER TABLE registrations DROP CONSTRAINT registrations_obligation_kind_check;
  `;
}
