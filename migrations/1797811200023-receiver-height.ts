import { ForwardOnly } from './forward-only';

export class ReceiverHeight1797811200023 extends ForwardOnly {
  protected readonly sql = 'ALTER TABLE measurements ADD receiver_height_m float8';
}
