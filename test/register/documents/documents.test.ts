import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import { newOperator, submit, upload } from '../../support/filings';
import { read, stationInput } from '../../support/records';
import { useRegistry } from '../../support/registry';

const registry = useRegistry({ workers: false });
let operator: Awaited<ReturnType<typeof newOperator>>;
beforeAll(async () => (operator = await newOperator(registry)));

const send = (body: any, query = {}, init?: RequestInit) =>
  upload(operator.portal, { licenseId: operator.licenseId, fileName: 'a.pdf', ...query }, body, init);
const documentCount = async () => (await registry.officer.get('{ documents { totalCount } }')).totalCount;

test.each(['Estudio técnico Ñuflo de Chávez.pdf', 'señal "año"; 100%.html', '地図.svg'])(
  '%s comes back whole, as a download under its name',
  async (fileName) => {
    const content = Buffer.concat([Buffer.from('<script>alert(1)</script>'), randomBytes(5000)]);
    const stored = await send(
      content,
      { fileName, kind: 'TECHNICAL_STUDY' },
      { headers: { 'content-type': 'text/html' } },
    );
    expect(stored).toMatchObject({
      status: 201,
      fileName,
      sizeBytes: content.length,
      sha256: createHash('sha256').update(content).digest('hex'),
    });
    const response = await registry.as('reader').fetch(stored.downloadPath);
    expect(Buffer.from(await response.arrayBuffer())).toEqual(content);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'content-type': 'application/octet-stream',
      'x-content-type-options': 'nosniff',
    });
    const [, encodedName] = /^attachment; .*filename\*=UTF-8''(\S+)$/.exec(
      response.headers.get('content-disposition')!,
    )!;
    expect(decodeURIComponent(encodedName)).toBe(fileName);
  },
);

test('a filing lists its documents', async () => {
  const { id } = await send('data', { fileName: 'Hoja.pdf', kind: 'DATA_SHEET' });
  const filing = await submit(operator.portal, { station: stationInput(operator.licenseId), documentIds: [id, id] });
  expect(await read(operator.portal, 'registration', filing, 'documents { fileName kind downloadPath }')).toEqual({
    documents: [{ fileName: 'Hoja.pdf', kind: 'DATA_SHEET', downloadPath: `/documents/${id}` }],
  });
});

test('25 MB is taken', async () => {
  expect(await send(Buffer.alloc(25_000_000, 7))).toMatchObject({ status: 201, sizeBytes: 25_000_000 });
});

test.each([
  ['declared', { 'content-length': 25_000_001 }, 1],
  ['sent in chunks', {}, 25_000_001],
])('one byte more, %s, is refused before the upload ends', async (_, headers, bytesSent) => {
  const before = await documentCount();
  const authorization = `Bearer ${await operator.portal.token()}`;
  const request = http.request(`${registry.url}/documents?licenseId=${operator.licenseId}&fileName=big`, {
    method: 'POST',
    headers: { authorization, ...headers },
  });
  request.write(Buffer.alloc(bytesSent));
  const [response] = await once(request, 'response');
  request.on('error', () => undefined).destroy();
  expect([response.statusCode, await documentCount()]).toEqual([413, before]);
});

test.each([
  ['', {}, 'body'],
  [new FormData(), {}, 'body'],
  ['x', { fileName: '../../etc/passwd' }, 'fileName'],
  ['x', { fileName: 'a\r\nSet-Cookie: x' }, 'fileName'],
  ['x', { fileName: '' }, 'fileName'],
  ['x', { kind: 'POEM' }, 'kind'],
])('bad upload %# names its field', async (body, query, field) => {
  expect(await send(body, query)).toMatchObject({
    status: 400,
    errors: [{ extensions: { problems: [{ path: [field] }] } }],
  });
});

test('a token is needed, a reader cannot upload, and another operator finds nothing', async () => {
  const { downloadPath, id } = await send('private');
  const other = await newOperator(registry);
  const query = { licenseId: operator.licenseId, fileName: 'x' };
  expect((await registry.withToken(null).fetch(downloadPath)).status).toBe(401);
  expect((await upload(registry.as('reader'), query, 'x')).status).toBe(403);
  expect((await upload(other.portal, query, 'x')).status).toBe(404);
  expect((await other.portal.fetch(downloadPath)).status).toBe(404);
  await expect(submit(other.portal, { station: stationInput(other.licenseId), documentIds: [id] })).rejects.toThrow(
    'NOT_FOUND',
  );
  await expect(submit(registry.officer, { station: stationInput(other.licenseId), documentIds: [id] })).rejects.toThrow(
    "another licensee's",
  );
});
