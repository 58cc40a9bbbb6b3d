// Who a token from ATT's identity provider stands for.
import type { JWTPayload } from 'jose';
import { type Actor, Role } from '../../platform/actor';
import { RegistryError } from '../../platform/errors';
import { MAX_NAME_LENGTH } from '../../platform/problems';
import { parseId } from '../../platform/records/find';
import type { Runtime } from '../../platform/runtime';
import { Licensee } from '../../register/licensees/licensee.entity';

/** An operator who was also given a staff role by mistake stays an operator. Among staff roles the highest counts. */
const PRECEDENCE = [Role.OPERATOR, Role.ADMIN, Role.OFFICER, Role.READER];

/** A name with dots is a claim of that very name if there is one, and else a path, as in `realm_access.roles`. */
function claimAt(claims: JWTPayload, name: string): unknown {
  return (
    claims[name] ??
    name.split('.').reduce<unknown>((value, step) => (Object(value) as Record<string, unknown>)[step], claims)
  );
}

const lacking = (claim: string): RegistryError =>
  new RegistryError('UNAUTHENTICATED', {
    es: `El token no trae un valor que el registro reconozca en ${claim}.`,
    en: `The token has no value that the registry knows in ${claim}.`,
  });

export async function actorOfClaims(claims: JWTPayload, { config, manager }: Runtime): Promise<Actor> {
  const name: unknown = claims.sub;
  if (typeof name !== 'string' || !/^[^\p{Cc}\p{Cs}]+$/u.test(name) || name.length > MAX_NAME_LENGTH)
    throw lacking('sub');
  const granted = [claimAt(claims, config.JWT_ROLE_CLAIM)].flat();
  const role = PRECEDENCE.find((each) => granted.includes(config.JWT_ROLE_PREFIX + each));
  if (!role) throw lacking(config.JWT_ROLE_CLAIM);
  if (role !== Role.OPERATOR) return { name, role, licenseeId: null, credentialId: null };

  const given = claimAt(claims, config.JWT_LICENSEE_CLAIM);
  const licenseeId = typeof given === 'string' || typeof given === 'number' ? parseId(given) : 0;
  if (!(await manager.existsBy(Licensee, { id: licenseeId }))) throw lacking(config.JWT_LICENSEE_CLAIM);
  return { name, role, licenseeId, credentialId: null };
}
