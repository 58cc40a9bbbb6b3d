import { Args, Ctx, Resolver } from 'type-graphql';
import type { Context } from '../../platform/graphql/context';
import { Argument, MutationFor } from '../../platform/graphql/decorators';
import { DateScalar } from '../../platform/graphql/scalars';
import { annulExtension, annulFulfillment, ObligationCorrectionArgs, recordFulfillment } from './corrections';
import { Obligation } from './obligation.entity';

@Resolver()
export class ObligationCorrectionsResolver {
  @MutationFor(
    'manage',
    () => Obligation,
    'Records a fulfilment that ATT accepted outside the registry. It needs no filing and no document.',
  )
  recordFulfillment(
    @Args(() => ObligationCorrectionArgs) args: ObligationCorrectionArgs,
    @Argument('fulfilledOn', () => DateScalar, 'When it was met.') fulfilledOn: string,
    @Ctx() context: Context,
  ): Promise<Obligation> {
    return context.write((tx) => recordFulfillment(tx, args, fulfilledOn));
  }

  @MutationFor('manage', () => Obligation, 'Takes back a fulfilment. The milestones that it closed are open again.')
  annulFulfillment(
    @Args(() => ObligationCorrectionArgs) args: ObligationCorrectionArgs,
    @Ctx() context: Context,
  ): Promise<Obligation> {
    return context.write((tx) => annulFulfillment(tx, args));
  }

  @MutationFor('manage', () => Obligation, 'Takes back the latest extension.')
  annulExtension(
    @Args(() => ObligationCorrectionArgs) args: ObligationCorrectionArgs,
    @Ctx() context: Context,
  ): Promise<Obligation> {
    return context.write((tx) => annulExtension(tx, args));
  }
}
