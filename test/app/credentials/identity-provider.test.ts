import { generateKeyPairSync, randomUUID, sign } from 'node:crypto';
import jwt from 'jsonwebtoken';
import { readConfig } from '../../../src/platform/config';
import { newLicensee } from '../../support/records';
import { useRegistry } from '../../support/registry';
import { startHttp } from '../../support/servers';

const KEYS = {
  rsa: { algorithm: 'RS256', ...generateKeyPairSync('rsa', { modulusLength: 2048 }) },
  ec: { algorithm: 'ES256', ...generateKeyPairSync('ec', { namedCurve: 'P-256' }) },
  short: { algorithm: 'RS256', ...generateKeyPairSync('rsa', { modulusLength: 1024 }) },
} as const;

let published: (keyof typeof KEYS)[] | null;
let fetches = 0;
let provider: Awaited<ReturnType<typeof startHttp>>;

const registry = useRegistry(async () => {
  provider = await startHttp((_, response) => {
    fetches++;
    if (!published) response.writeHead(503).end();
    else
      response.end(
        JSON.stringify({ keys: published.map((kid) => ({ kid, ...KEYS[kid].publicKey.export({ format: 'jwk' }) })) }),
      );
  });
  const claims = {
    JWT_ISSUER: 'https://id.att.example',
    JWT_AUDIENCE: 'registry',
    JWT_ROLE_CLAIM: 'realm_access.roles',
    JWT_ROLE_PREFIX: 'tdt-',
  };
  return { workers: false, env: { JWKS_URL: provider.url, LOG_LEVEL: 'silent', ...claims } };
});
afterAll(() => provider.stop());

beforeEach(() => {
  published = ['rsa'];
  registry.clock.advance(2 * 3600_000);
});

const roles = (...names: string[]) => ({ realm_access: { roles: names } });

function claimsOf(given = {}) {
  const exp = registry.clock.now().getTime() / 1000 + 60;
  const claims = {
    iss: 'https://id.att.example',
    aud: 'registry',
    sub: 'officer-7',
    jti: randomUUID(),
    exp,
    ...roles('tdt-reader', 'tdt-officer', 'admin'),
    ...given,
  };
  return JSON.parse(JSON.stringify(claims));
}

const tokenOf = (kid: keyof typeof KEYS, given = {}) =>
  jwt.sign(claimsOf(given), KEYS[kid].privateKey, { algorithm: KEYS[kid].algorithm, keyid: kid });

async function roleOf(token: string) {
  const { data, errors } = await registry.withToken(token).send('{ viewer { role } }');
  return errors?.[0].extensions.code ?? data.viewer.role;
}

test("its tokens work beside the registry's own, and the history names their subject", async () => {
  const id = await newLicensee(registry.withToken(tokenOf('rsa')));
  const { nodes } = await registry.officer.get(
    `{ history(filter: { recordType: LICENSEE, recordId: ${id} }) { nodes { actorName actorRole } } }`,
  );
  expect(nodes).toEqual([{ actorName: 'officer-7', actorRole: 'OFFICER' }]);
  const portal = registry.withToken(tokenOf('rsa', { ...roles('tdt-operator', 'tdt-admin'), licensee: id }));
  expect(await portal.get('{ viewer { role licensee { id } } }')).toEqual({ role: 'OPERATOR', licensee: { id } });
});

test.each([
  { iss: 'https://other.example' },
  { aud: 'another-application' },
  { exp: 1 },
  { exp: undefined },
  { sub: undefined },
  roles('officer'),
  roles('tdt-operator'),
  { ...roles('tdt-operator'), licensee: '424242' },
])('a token with %j is refused', async (given) => {
  expect(await roleOf(tokenOf('rsa', given))).toBe('UNAUTHENTICATED');
});

test.each([
  [{ exp: 1 }, 'The token has expired.'],
  [{ exp: 1, aud: 'another-application' }, 'The token has expired.'],
  [{ aud: 'another-application' }, 'The token is not valid.'],
  [{ nbf: 4e9 }, 'The token is not valid.'],
])('a token with %j is told "%s"', async (given, message) => {
  const { errors } = await registry.withToken(tokenOf('rsa', given)).send('{ viewer { role } }');
  expect(errors[0].message).toBe(message);
});

test.each([
  ['a 1024-bit key', 'short', {}, {}],
  ['a critical header', 'rsa', { crit: ['tenant'], tenant: 'att' }, {}],
  ['an issue date in quotes', 'rsa', {}, { iat: '1781532000' }],
  ['claims in Latin-1', 'rsa', {}, { name: 'Muñoz' }],
] as const)('a token with %s works as in version 0.1, and is checked as closely', async (_, kid, header, claims) => {
  published = ['rsa', 'short'];
  const encode = (part: object) => Buffer.from(JSON.stringify(part), 'latin1').toString('base64url');
  const signed = (given: object, key = KEYS[kid].privateKey) => {
    const text = `${encode({ alg: 'RS256', kid, ...header })}.${encode(claimsOf({ ...claims, ...given }))}`;
    return `${text}.${sign('sha256', Buffer.from(text), key).toString('base64url')}`;
  };
  expect(await roleOf(signed({}))).toBe('OFFICER');
  const otherKey = KEYS[kid === 'rsa' ? 'short' : 'rsa'].privateKey;
  for (const token of [signed({ iss: 'other' }), signed({ aud: 'other' }), signed({ exp: 1 }), signed({}, otherKey)])
    expect(await roleOf(token)).toBe('UNAUTHENTICATED');
});

test("a token cannot choose its algorithm, nor be signed with the provider's public key", async () => {
  const publicKey = KEYS.rsa.publicKey.export({ format: 'der', type: 'spki' }).toString('base64');
  for (const [key, algorithm] of [
    [publicKey, 'HS256'],
    ['', 'none'],
    [KEYS.rsa.privateKey, 'RS512'],
    [KEYS.ec.privateKey, 'ES256'],
  ] as any) {
    expect(await roleOf(jwt.sign(claimsOf(), key, { algorithm, keyid: 'rsa' }))).toBe('UNAUTHENTICATED');
  }
});

test('a new key is taken up, a withdrawn one stops, and unknown keys do not flood the provider', async () => {
  expect(await roleOf(tokenOf('rsa'))).toBe('OFFICER');
  const before = fetches;
  for (let count = 0; count < 5; count++) expect(await roleOf(tokenOf('ec'))).toBe('UNAUTHENTICATED');
  expect(fetches).toBe(before);
  published = ['rsa', 'ec'];
  registry.clock.advance(5000);
  expect(await roleOf(tokenOf('ec'))).toBe('OFFICER');
  published = ['ec'];
  registry.clock.advance(5 * 60_000);
  expect([await roleOf(tokenOf('rsa')), await roleOf(tokenOf('ec'))]).toEqual(['UNAUTHENTICATED', 'OFFICER']);
});

test('known keys outlast an outage of the provider, for an hour', async () => {
  await roleOf(tokenOf('rsa'));
  published = null;
  registry.clock.advance(59 * 60_000);
  expect(await roleOf(tokenOf('rsa'))).toBe('OFFICER');
  registry.clock.advance(60_000);
  expect(await roleOf(tokenOf('rsa'))).toBe('UNAUTHENTICATED');
});

test.each([
  [{ JWKS_URL: 'https://id.att.example/keys', JWT_ISSUER: 'x' }, 'JWT_AUDIENCE'],
  [{ JWKS_URL: 'http://id.att.example/keys' }, 'JWKS_URL'],
  [{ CORS_ORIGINS: '*' }, 'CORS_ORIGINS'],
])('the settings %j are refused', (env, name) => {
  expect(() => readConfig(env)).toThrow(`Bad setting ${name}`);
});
