import { Args, Ctx, Resolver } from 'type-graphql';
import type { Context } from '../../platform/graphql/context';
import { MutationFor } from '../../platform/graphql/decorators';
import { License } from '../../register/licenses/license.entity';
import { TransferArgs, transferLicense } from './transfer.service';

@Resolver()
export class TransferResolver {
  @MutationFor(
    'manage',
    () => License,
    "Gives a licence a new holder (transferencia): a sale, a merger, or a wrong entry. Its terms run on unchanged, and the seller's pending filings are closed.",
  )
  transferLicense(@Args(() => TransferArgs) args: TransferArgs, @Ctx() context: Context): Promise<License> {
    return context.write((tx) => transferLicense(tx, args));
  }
}
