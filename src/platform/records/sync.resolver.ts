import { Ctx, Resolver } from 'type-graphql';
import { CLOCK_SKEW_MS } from '../database/change-stamps';
import type { Context } from '../graphql/context';
import { QueryFor } from '../graphql/decorators';
import { DateTimeScalar } from '../graphql/scalars';

@Resolver()
export class SyncResolver {
  @QueryFor(
    'read',
    () => DateTimeScalar,
    `Read it before a sync's first page, and pass it as the next sync's changedSinceAt. It is the registry's time less ${CLOCK_SKEW_MS / 60_000} minutes, as its machines' clocks may differ.`,
  )
  syncPointAt(@Ctx() { runtime }: Context): Date {
    return new Date(runtime.clock.now().getTime() - CLOCK_SKEW_MS);
  }
}
