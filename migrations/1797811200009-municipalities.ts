import { ForwardOnly } from './forward-only';

export class Municipalities1797811200009 extends ForwardOnly {
  protected readonly sql = `SELECT`;
}
