import { ForwardOnly } from './forward-only';

export class Population1797811200005 extends ForwardOnly {
  protected readonly sql = `SELECT`;
}
