// What every reasoned change to a record starts with.
import { ArgsType, Int } from 'type-graphql';
import { Argument, Input, OPTIONAL } from '../graphql/decorators';
import { MAX_NOTE_LENGTH, Problems, REQUIRED } from '../problems';
import type { Transaction } from '../runtime';

@ArgsType()
export class CorrectionArgs {
  @Input(() => Int, 'The revision that you last read. Any other gives CONFLICT.')
  expectedRevision!: number;

  @Input(() => String, 'The resolution or grounds, which the history keeps.')
  reason!: string;
}

export const OptionalReasonArgument = (): ParameterDecorator =>
  Argument('reason', () => String, 'The resolution or grounds, which the history keeps.', OPTIONAL);

/** The same transaction, in which every change and its consequences carry the reason, if one is given. */
export function withOptionalReason(tx: Transaction, given: string | null | undefined): Transaction {
  const problems = new Problems(['reason']);
  const reason = problems.optionalText(given, MAX_NOTE_LENGTH);
  problems.throwIfAny();
  return { ...tx, reason };
}

export function withReason(tx: Transaction, given: string): Transaction {
  const reasoned = withOptionalReason(tx, given);
  return reasoned.reason ? reasoned : new Problems(['reason']).fail(REQUIRED);
}
