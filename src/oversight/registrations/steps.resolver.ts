import { Args, Ctx, Resolver } from 'type-graphql';
import type { Context } from '../../platform/graphql/context';
import { Argument, InputArgument, MutationFor, OPTIONAL } from '../../platform/graphql/decorators';
import { getOwn } from '../../platform/records/find';
import { IdempotencyArgs, once } from '../../platform/records/idempotency';
import type { Transaction } from '../../platform/runtime';
import { approveRegistration } from './approval';
import { endRegistration, observeRegistration } from './decisions';
import { Registration, REGISTRATION } from './registration.entity';
import { ApprovalArgs, RegistrationInput, StepArgs } from './registration.inputs';
import {
  draftRegistration,
  submitRegistration,
  submitSavedRegistration,
  updateRegistration,
} from './registration.service';

/** `request` is every argument, by which a retry is told from another request with the same key. */
function step<Request extends IdempotencyArgs>(
  context: Context,
  name: string,
  request: Request,
  take: (tx: Transaction) => Promise<Registration>,
): Promise<Registration> {
  return context.write((tx) =>
    once(
      tx,
      name,
      request,
      () => take(tx),
      (id) => getOwn(tx, REGISTRATION, id),
    ),
  );
}

@Resolver()
export class RegistrationStepsResolver {
  @MutationFor('file', () => Registration, 'Saves a filing without submitting it.')
  draftRegistration(
    @InputArgument(() => RegistrationInput) input: RegistrationInput,
    @Args(() => IdempotencyArgs) args: IdempotencyArgs,
    @Ctx() context: Context,
  ): Promise<Registration> {
    return step(context, 'draft', { ...args, input }, (tx) => draftRegistration(tx, input));
  }

  @MutationFor('file', () => Registration, 'Replaces the whole content of a draft, or of a filing that was sent back.')
  updateRegistration(
    @Args(() => StepArgs) args: StepArgs,
    @InputArgument(() => RegistrationInput) input: RegistrationInput,
    @Ctx() context: Context,
  ): Promise<Registration> {
    return step(context, 'edit', { ...args, input }, (tx) => updateRegistration(tx, args, input));
  }

  @MutationFor(
    'file',
    () => Registration,
    'Makes a filing and submits it, which gives it its number and time of receipt.',
  )
  submitRegistration(
    @InputArgument(() => RegistrationInput) input: RegistrationInput,
    @Args(() => IdempotencyArgs) args: IdempotencyArgs,
    @Ctx() context: Context,
  ): Promise<Registration> {
    return step(context, 'submit', { ...args, input }, (tx) => submitRegistration(tx, input));
  }

  @MutationFor('file', () => Registration, 'Submits a draft, or a filing that was sent back, which keeps its number.')
  submitSavedRegistration(@Args(() => StepArgs) args: StepArgs, @Ctx() context: Context): Promise<Registration> {
    return step(context, 'submitSaved', args, (tx) => submitSavedRegistration(tx, args));
  }

  @MutationFor('file', () => Registration, 'Withdraws a filing that is not yet decided (desistimiento).')
  withdrawRegistration(
    @Args(() => StepArgs) args: StepArgs,
    @Argument('reason', () => String, 'Why.', OPTIONAL) reason: string | null,
    @Ctx() context: Context,
  ): Promise<Registration> {
    return step(context, 'withdraw', { ...args, reason }, (tx) => endRegistration(tx, 'withdraw', args, reason));
  }

  @MutationFor('manage', () => Registration, 'Sends a filing back to be corrected.')
  observeRegistration(
    @Args(() => StepArgs) args: StepArgs,
    @Argument('observations', () => String, 'What must be corrected.') observations: string,
    @Ctx() context: Context,
  ): Promise<Registration> {
    return step(context, 'observe', { ...args, observations }, (tx) => observeRegistration(tx, args, observations));
  }

  @MutationFor('manage', () => Registration, 'Rejects a filing.')
  rejectRegistration(
    @Args(() => StepArgs) args: StepArgs,
    @Argument('reason', () => String, 'Why.') reason: string,
    @Ctx() context: Context,
  ): Promise<Registration> {
    return step(context, 'reject', { ...args, reason }, (tx) => endRegistration(tx, 'reject', args, reason));
  }

  @MutationFor(
    'manage',
    () => Registration,
    'Applies a filing to the registry, after bringing its study up to date. CONFLICT if its station has changed since it was filed.',
  )
  approveRegistration(
    @Args(() => ApprovalArgs) args: ApprovalArgs,
    @Ctx() { runtime, actor }: Context,
  ): Promise<Registration> {
    return approveRegistration(runtime, actor, args);
  }
}
