import { buildSchema, graphql } from 'graphql';
import jwt from 'jsonwebtoken';
import { SYSTEM } from '../../../src/platform/actor';
import { guardSchema } from '../../../src/platform/graphql/guard';
import { CREATE_LICENSEE, newLicensee } from '../../support/records';
import { JWT_SECRET, useRegistry } from '../../support/registry';

const registry = useRegistry({ workers: false });
const QUERY = '{ stations { totalCount } }';
const officerClaims = async () => jwt.decode((await registry.officer.token())!) as jwt.JwtPayload;

test.each<[string, (claims: jwt.JwtPayload) => string | null]>([
  ['no token', () => null],
  ['text that is no token', () => 'nonsense'],
  ['no signature', (claims) => jwt.sign(claims, '', { algorithm: 'none' })],
  ['another secret', (claims) => jwt.sign(claims, 'some-other-secret-of-enough-length!!')],
  ['another algorithm', (claims) => jwt.sign(claims, JWT_SECRET, { algorithm: 'HS512' })],
  [
    'no expiry',
    (claims) => jwt.sign(Object.fromEntries(Object.entries(claims).filter(([name]) => name !== 'exp')), JWT_SECRET),
  ],
  ['a past expiry', (claims) => jwt.sign({ ...claims, exp: claims.iat }, JWT_SECRET)],
  ['another audience', (claims) => jwt.sign({ ...claims, aud: 'elsewhere' }, JWT_SECRET)],
  [
    'an id that was never issued',
    (claims) => jwt.sign({ ...claims, jti: '00000000-0000-4000-8000-000000000000' }, JWT_SECRET),
  ],
])('%s is UNAUTHENTICATED', async (_, tokenOf) => {
  const { status, errors } = await registry.withToken(tokenOf(await officerClaims())).send(QUERY);
  expect([status, errors![0].extensions.code]).toEqual([401, 'UNAUTHENTICATED']);
});

test('the same claims, rightly signed, are accepted until the clock reaches their expiry', async () => {
  const claims = await officerClaims();
  const client = registry.withToken(jwt.sign({ ...claims, exp: claims.iat! + 60 }, JWT_SECRET));
  expect(await client.get(QUERY)).toEqual({ totalCount: 0 });
  registry.clock.advance(60_000);
  expect(await client.refusal(QUERY)).toMatchObject({ code: 'UNAUTHENTICATED', message: 'The token has expired.' });
});

test('officers and admins write records; readers and operators do not', async () => {
  const licenseeId = await newLicensee(registry.officer);
  await newLicensee(registry.as('admin'));
  for (const client of [registry.as('reader'), registry.as('operator', licenseeId)]) {
    const refusal = await client.refusal(CREATE_LICENSEE, { input: { name: 'x', nit: '98765', sector: 'STATE' } });
    expect(refusal.code).toBe('FORBIDDEN');
  }
  expect(await registry.as('reader').get('{ licensees { totalCount } }')).toEqual({ totalCount: 2 });
});

test('an operation that declares no permission is denied, even to an admin', async () => {
  const schema = buildSchema('type Query { undeclared: Int, merelyOpen: Int, declared: Int }');
  const fields = schema.getQueryType()!.getFields();
  fields.merelyOpen.extensions = { access: 'open' };
  fields.declared.extensions = { access: 'read' };
  const { data, errors } = await graphql({
    schema: guardSchema(schema),
    source: '{ undeclared merelyOpen declared }',
    rootValue: { undeclared: 1, merelyOpen: 2, declared: 3 },
    contextValue: { actor: SYSTEM },
  });
  expect(data).toEqual({ undeclared: null, merelyOpen: null, declared: 3 });
  expect(errors!.map((error) => (error.originalError as any).code)).toEqual(['FORBIDDEN', 'FORBIDDEN']);
});
