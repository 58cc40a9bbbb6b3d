import { ForwardOnly } from './forward-only';

export class FlagHolds1797811200018 extends ForwardOnly {
  protected readonly sql = `
    ALTER TABLE licenses ADD flags_held_at timestamptz, ADD flag_hold_reason text;
  `;
}
