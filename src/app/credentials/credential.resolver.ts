import { Args, Ctx, ObjectType, Resolver, Root } from 'type-graphql';
import { Role } from '../../platform/actor';
import { connectionOf, Page, PageArgs } from '../../platform/graphql/connection';
import type { Context } from '../../platform/graphql/context';
import { IdArgument, InputArgument, MutationFor, Open, OPTIONAL, QueryFor } from '../../platform/graphql/decorators';
import { DateScalar } from '../../platform/graphql/scalars';
import { Listing } from '../../platform/records/find';
import { createOnce, IdempotencyArgs } from '../../platform/records/idempotency';
import { Licensee } from '../../register/licensees/licensee.entity';
import { Credential, CREDENTIAL } from './credential.entity';
import { CredentialInput, issueCredential, IssuedCredential, revokeCredential } from './credential.service';
import { signingKey, signToken } from './own-tokens';

const CredentialConnection = connectionOf(Credential, 'Credential');

@ObjectType({ description: 'Whoever is calling.' })
class Viewer {
  @Open(() => String, 'As the history names them.')
  name!: string;

  @Open(() => Role, 'What they may do.')
  role!: Role;

  @Open(() => Licensee, "An operator's licensee.", OPTIONAL)
  licensee!: Licensee | null;

  @Open(() => DateScalar, "The date in Bolivia by the registry's clock, by which their deadlines are judged.")
  today!: string;
}

@Resolver(() => Credential)
export class CredentialResolver {
  @QueryFor('read', () => Viewer, 'Who the token belongs to.')
  async viewer(@Ctx() context: Context): Promise<Viewer> {
    const { name, role, licenseeId } = context.actor;
    return { name, role, today: context.today, licensee: await context.optionalRow(Licensee, licenseeId) };
  }

  @QueryFor('administer', () => CredentialConnection, 'The tokens that the registry has issued, oldest first.')
  credentials(@Args(() => PageArgs) page: PageArgs, @Ctx() context: Context): Page<Credential> {
    return new Page(new Listing(context, Credential, 'credential').query, page);
  }

  @Open(() => Licensee, "An operator's licensee.", OPTIONAL)
  licensee(@Root() { licenseeId }: Credential, @Ctx() context: Context): Promise<Licensee> | null {
    return context.optionalRow(Licensee, licenseeId);
  }

  @MutationFor('administer', () => IssuedCredential, 'Issues a token.')
  async issueCredential(
    @InputArgument(() => CredentialInput) input: CredentialInput,
    @Args(() => IdempotencyArgs) args: IdempotencyArgs,
    @Ctx() context: Context,
  ): Promise<IssuedCredential> {
    const { config } = context.runtime;
    const credential = await createOnce(
      context,
      CREDENTIAL,
      { ...args, input },
      async (tx) => (await issueCredential(tx, config, input)).credential,
    );
    // No token is stored. The same record signs to the same token.
    return { credential, token: signToken(credential, signingKey(config)) };
  }

  @MutationFor('administer', () => Credential, 'Revokes a token. It stops within two seconds, on open sockets too.')
  revokeCredential(@IdArgument() id: string, @Ctx() context: Context): Promise<Credential> {
    return context.write((tx) => revokeCredential(tx, id));
  }
}
