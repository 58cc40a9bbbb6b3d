import { ForwardOnly } from './forward-only';

export class Measurements1797811200006 extends ForwardOnly {
  protected readonly sql = `SELECT`;
}
