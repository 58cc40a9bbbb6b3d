import { Ctx, ID, Int, Resolver } from 'type-graphql';
import type { Context } from '../../platform/graphql/context';
import { Argument, MutationFor, OPTIONAL } from '../../platform/graphql/decorators';
import { Problems } from '../../platform/problems';
import { findReferenced } from '../../platform/records/find';
import type { Transaction } from '../../platform/runtime';
import { LICENSE } from '../../register/licenses/license.entity';
import { holdFlags, releaseFlags } from './flag-holds';

const MAX_LICENSES = 5000;

const ReasonArgument = (): ParameterDecorator =>
  Argument('reason', () => String, "The grounds, which each licence's history keeps.");

async function checkLicenseIds(tx: Transaction, given: string[]): Promise<number[]> {
  const problems = new Problems(['licenseIds']);
  const ids: number[] = [];
  for (const [index, id] of (problems.hasAtMost(given, MAX_LICENSES) ? given : []).entries()) {
    const license = await findReferenced(tx, LICENSE, id, problems.at(index));
    if (license) ids.push(license.id);
  }
  problems.throwIfAny();
  return ids;
}

@Resolver()
export class FlagHoldResolver {
  @MutationFor(
    'manage',
    () => Int,
    "Holds these licences' flags, reminders and mail until releaseFlags. Returns how many were not held already.",
  )
  holdFlags(
    @Argument('licenseIds', () => [ID], 'The licences.') licenseIds: string[],
    @ReasonArgument() reason: string,
    @Ctx() context: Context,
  ): Promise<number> {
    return context.write(async (tx) => (await holdFlags(tx, await checkLicenseIds(tx, licenseIds), reason)).length);
  }

  @MutationFor(
    'manage',
    () => Int,
    'Ends holds, so that the next check flags what is still missed. Returns how many licences it released.',
  )
  releaseFlags(
    @Argument('licenseIds', () => [ID], 'The licences. Give these or isForAll.', OPTIONAL) licenseIds: string[] | null,
    @Argument('isForAll', () => Boolean, 'True for every licence that is held.', OPTIONAL) isForAll: boolean | null,
    @ReasonArgument() reason: string,
    @Ctx() context: Context,
  ): Promise<number> {
    const problems = new Problems();
    problems.exactlyOne({ licenseIds, isForAll: isForAll || null }, ['licenseIds', 'isForAll']);
    problems.throwIfAny();
    return context.write(async (tx) =>
      releaseFlags(tx, licenseIds ? await checkLicenseIds(tx, licenseIds) : 'all', reason),
    );
  }
}
