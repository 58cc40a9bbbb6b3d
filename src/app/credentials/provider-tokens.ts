// Checks the signature and the standard claims of a token from ATT's identity provider.
import { isUtf8 } from 'node:buffer';
import { decodeJwt, errors, type JWTPayload, jwtVerify } from 'jose';
import jwt from 'jsonwebtoken';
import type { Config } from '../../platform/config';
import { epochSeconds } from './own-tokens';
import type { ProviderKey } from './provider-keys';

/** RFC 7518, section 3.3. */
const MIN_RSA_BITS = 2048;

const hasStrayCharacter = (base64: string): boolean => base64.length % 4 === 1;
const isUtf8Object = (json: Buffer): boolean => isUtf8(json) && json.toString().startsWith('{');

/** jose is stricter with these than version 0.1 was, so jsonwebtoken judges them and they keep working. */
function isNonstandard(token: string, { key }: ProviderKey): boolean {
  const parts = token.split('.');
  const [header, claims] = parts.map((part) => Buffer.from(part, 'base64url'));
  return (
    (key.asymmetricKeyDetails?.modulusLength ?? MIN_RSA_BITS) < MIN_RSA_BITS ||
    parts.some(hasStrayCharacter) ||
    ![header, claims].every(isUtf8Object) ||
    'crit' in JSON.parse(header.toString()) ||
    !['number', 'undefined'].includes(typeof decodeJwt(token).iat)
  );
}

export async function verifyProviderToken(
  token: string,
  providerKey: ProviderKey,
  { JWT_ISSUER: issuer, JWT_AUDIENCE: audience }: Config,
  now: Date,
): Promise<JWTPayload> {
  const { key, algorithm } = providerKey;
  const algorithms = [algorithm];
  if (isNonstandard(token, providerKey))
    return jwt.verify(token, key, { algorithms, issuer, audience, clockTimestamp: epochSeconds(now) }) as JWTPayload;
  try {
    return (await jwtVerify(token, key, { algorithms, issuer, audience, currentDate: now })).payload;
  } catch (error) {
    // jose looks at the issuer and audience before the dates. A token that has also expired is told that it has.
    if (error instanceof errors.JWTClaimValidationFailed) await jwtVerify(token, key, { algorithms, currentDate: now });
    throw error;
  }
}
