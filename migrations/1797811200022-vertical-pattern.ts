import { ForwardOnly } from './forward-only';

export class VerticalPattern1797811200022 extends ForwardOnly {
  protected readonly sql = 'ALTER TABLE stations ADD vertical_pattern jsonb';
}
