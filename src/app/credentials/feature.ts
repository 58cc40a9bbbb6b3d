import type { Feature } from '../../platform/runtime';
import { Credential } from './credential.entity';
import { CredentialResolver } from './credential.resolver';

export const CREDENTIALS: Feature = {
  entities: [Credential],
  resolvers: [CredentialResolver],
};
