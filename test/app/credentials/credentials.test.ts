import { subscribe } from '../../support/filings';
import { run } from '../../support/processes';
import { newLicensee } from '../../support/records';
import { useRegistry } from '../../support/registry';
import { eventually } from '../../support/servers';

const registry = useRegistry({
  workers: false,
  env: { CORS_ORIGINS: 'https://portal.example, https://att.example:8443' },
});
const ISSUE =
  'mutation ($input: CredentialInput!) { issueCredential(input: $input) { token credential { id expiresAt } } }';
const VIEWER = '{ viewer { name role licensee { id } } }';

test.each<[string, (id: string) => Promise<unknown>]>([
  ['the API', (id) => registry.as('admin').get(`mutation { revokeCredential(id: ${id}) { id } }`)],
  ['the command line', (id) => run(['credentials', 'revoke', id], registry.env)],
])('a token revoked through %s stops, on an open socket too', async (_, revoke) => {
  const licenseeId = await newLicensee(registry.officer);
  const { token, credential } = await registry
    .as('admin')
    .get(ISSUE, { input: { name: 'Portal', role: 'OPERATOR', licenseeId, validDays: 2 } });
  expect(credential.expiresAt).toBe('2026-06-17T14:00:00.000Z');
  const portal = registry.withToken(token);
  expect(await portal.get(VIEWER)).toEqual({ name: 'Portal', role: 'OPERATOR', licensee: { id: licenseeId } });
  const followed = await subscribe(portal, 'subscription ($after: String) { events(after: $after) { id } }', {
    after: Buffer.from('event:0').toString('base64url'),
  });
  await eventually(() => followed.results.length);

  await revoke(credential.id);
  expect((await eventually(() => followed.failure)).code).toBe(4403);
  expect(await portal.refusal(VIEWER)).toMatchObject({ code: 'UNAUTHENTICATED', message: 'The token was revoked.' });
  expect((await run(['credentials', 'list'], registry.env)).stdout).toMatch(
    new RegExp(`^${credential.id} +Portal +operator +${licenseeId} .* revoked$`, 'm'),
  );
});

test('only admins see credentials and their history', async () => {
  const HISTORY = '{ history(filter: { recordType: CREDENTIAL }) { totalCount } }';
  expect((await registry.officer.refusal('{ credentials { totalCount } }')).code).toBe('FORBIDDEN');
  expect((await registry.officer.refusal(ISSUE, { input: { name: 'Me', role: 'ADMIN' } })).code).toBe('FORBIDDEN');
  expect(await registry.officer.get(HISTORY)).toEqual({ totalCount: 0 });
  expect((await registry.as('admin').get(HISTORY)).totalCount).toBeGreaterThan(0);
});

test('an operator needs a licensee, and no other role has one', async () => {
  for (const given of [{ role: 'OPERATOR' }, { role: 'READER', licenseeId: 1 }]) {
    expect((await registry.as('admin').refusal(ISSUE, { input: { name: 'x', ...given } })).paths).toEqual([
      'input.licenseeId',
    ]);
  }
});

test.each([
  ['https://portal.example', 'https://portal.example'],
  ['https://att.example:8443', 'https://att.example:8443'],
  ['https://portal.example.net', null],
  ['null', null],
])('a page from %s is allowed as %s', async (origin, allowed) => {
  const headers = {
    origin,
    'access-control-request-method': 'POST',
    'access-control-request-headers': 'authorization',
  };
  const response = await fetch(`${registry.url}/graphql`, { method: 'OPTIONS', headers });
  expect(response.headers.get('access-control-allow-origin')).toBe(allowed);
});
