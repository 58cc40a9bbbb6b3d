import { ForwardOnly } from './forward-only';

export class Maps1797811200007 extends ForwardOnly {
  protected readonly sql = `SELECT`;
}
