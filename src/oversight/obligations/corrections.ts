// What an officer can put right in an obligation.
import { ArgsType, ID } from 'type-graphql';
import type { Text } from '../../language/text';
import { Input } from '../../platform/graphql/decorators';
import { Problems } from '../../platform/problems';
import { CorrectionArgs, withReason } from '../../platform/records/corrections';
import type { Transaction } from '../../platform/runtime';
import { checkSinceGrant } from '../../register/licenses/license-lifecycle';
import type { Obligation } from './obligation.entity';
import { changeObligation, getForCorrection, type ObligationChanges } from './obligation.service';

@ArgsType()
export class ObligationCorrectionArgs extends CorrectionArgs {
  @Input(() => ID, "The obligation's id.")
  obligationId!: string;
}

async function correct(
  tx: Transaction,
  { obligationId, expectedRevision, reason }: ObligationCorrectionArgs,
  changesOf: (obligation: Obligation, refuse: (text: Text) => never) => ObligationChanges,
): Promise<Obligation> {
  const obligation = await getForCorrection(tx, obligationId, expectedRevision, 'obligationId');
  const refuse = (text: Text): never => new Problems(['obligationId']).fail(text, { code: 'CONFLICT' });
  return changeObligation(withReason(tx, reason), obligation, changesOf(obligation, refuse));
}

/** It is open to a licence that has ended, as its past may be recorded at any time. */
export function recordFulfillment(tx: Transaction, args: ObligationCorrectionArgs, given: string): Promise<Obligation> {
  return correct(tx, args, ({ fulfilledOn: recordedOn, bindsFromOn: grantedOn }, refuse) => {
    if (recordedOn) {
      refuse({
        es: `ya figura como cumplida el ${recordedOn}; anule primero ese cumplimiento`,
        en: `it is already recorded as fulfilled on ${recordedOn}; annul that fulfilment first`,
      });
    }
    const problems = new Problems(['fulfilledOn']);
    const fulfilledOn = checkSinceGrant({ grantedOn }, problems.pastDate(given, tx.today), problems);
    problems.throwIfAny();
    return { fulfilledOn };
  });
}

export function annulFulfillment(tx: Transaction, args: ObligationCorrectionArgs): Promise<Obligation> {
  return correct(tx, args, ({ fulfilledOn }, refuse) =>
    fulfilledOn
      ? { fulfilledOn: null, confirmedCoveragePercent: null }
      : refuse({ es: 'no figura como cumplida', en: 'it is not recorded as fulfilled' }),
  );
}

export function annulExtension(tx: Transaction, args: ObligationCorrectionArgs): Promise<Obligation> {
  return correct(tx, args, ({ extensions }, refuse) =>
    extensions.length > 0
      ? { extensions: extensions.slice(0, -1) }
      : refuse({ es: 'no tiene ninguna ampliación', en: 'it has no extension' }),
  );
}
