import { CREATE_LICENSEE, newLicensee, read, update, updateOf } from '../../support/records';
import { useRegistry } from '../../support/registry';

const registry = useRegistry({ workers: false });

const search = async (text: string) => {
  const page = await registry.officer.get(
    'query ($text: String) { licensees(filter: { search: $text }) { nodes { name } } }',
    { text },
  );
  return page.nodes.map(({ name }) => name);
};

test('keeps a licensee with its NIT as digits, and its contacts', async () => {
  const contacts = [{ name: 'Gerencia técnica', email: 'tecnica@canal.example', phone: '+591 2 0000000' }];
  const id = await newLicensee(registry.officer, {
    name: '  Canal Uno ',
    nit: '102.030.40-5',
    sector: 'COMMUNITY',
    contacts,
  });
  expect(
    await read(registry.officer, 'licensee', id, 'name nit sector revision contacts { name email phone }'),
  ).toEqual({
    name: 'Canal Uno',
    nit: '102030405',
    sector: 'COMMUNITY',
    revision: 1,
    contacts,
  });
});

test('a change leaves the other fields alone, and null clears one', async () => {
  const id = await newLicensee(registry.officer, {
    name: 'Before',
    address: 'Calle 1',
    contacts: [{ name: 'Office' }],
  });
  await update(registry.officer, 'Licensee', id, { address: null });
  expect(await read(registry.officer, 'licensee', id, 'name address revision contacts { name }')).toEqual({
    name: 'Before',
    address: null,
    revision: 2,
    contacts: [{ name: 'Office' }],
  });
});

test('saving the same values makes no revision', async () => {
  const id = await newLicensee(registry.officer, { name: 'Same', contacts: [{ name: 'Office' }] });
  expect(await update(registry.officer, 'Licensee', id, { name: 'Same', contacts: [{ name: 'Office' }] })).toEqual({
    id,
    revision: 1,
  });
});

test('of several changes from one revision, one wins and the rest get CONFLICT', async () => {
  const id = await newLicensee(registry.officer);
  const answers = await Promise.all(
    ['a', 'b', 'c', 'd'].map((name) =>
      registry.officer.send(updateOf('Licensee'), { id, revision: 1, changes: { name } }),
    ),
  );
  expect(answers.map(({ errors }) => errors?.[0].extensions.code ?? 'saved').sort()).toEqual([
    'CONFLICT',
    'CONFLICT',
    'CONFLICT',
    'saved',
  ]);
});

test('search ignores accents, case and word order, and takes wildcards and quotes as text', async () => {
  await newLicensee(registry.officer, { name: 'Televisión ÑANDÚ del Potosí' });
  await newLicensee(registry.officer, { name: "100% O'Connor'); DROP TABLE licensees; -- :today $1 ?" });
  for (const text of ['television', 'ñandú', 'NANDU', 'potosi televisión', 'Potosi\u0301']) {
    expect(await search(text)).toEqual(['Televisión ÑANDÚ del Potosí']);
  }
  for (const text of ['%', "o'connor');", ':today $1 ?']) expect(await search(text)).toHaveLength(1);
  expect(await search('_')).toEqual([]);
});

test('every problem of an input is listed at once', async () => {
  const input = {
    name: ' ',
    nit: '12AB',
    sector: 'STATE',
    contacts: [{ name: 'x', email: 'a@b.example, c@d.example' }],
  };
  expect(await registry.officer.refusal(CREATE_LICENSEE, { input })).toMatchObject({
    code: 'BAD_USER_INPUT',
    paths: ['input.name', 'input.nit', 'input.contacts.0.email'],
  });
});

test.each(['a\0b', 'a\u0007b', 'half \ud83d', 'x'.repeat(201)])('the name %j is refused', async (name) => {
  const input = { name, nit: '778899', sector: 'STATE' };
  expect(await registry.officer.refusal(CREATE_LICENSEE, { input })).toMatchObject({
    code: 'BAD_USER_INPUT',
    paths: ['input.name'],
  });
});

test('a NIT belongs to one licensee', async () => {
  await newLicensee(registry.officer, { nit: '5556667' });
  const input = { name: 'Twin', nit: '555-6667', sector: 'STATE' };
  expect(await registry.officer.refusal(CREATE_LICENSEE, { input })).toMatchObject({
    code: 'CONFLICT',
    paths: ['input.nit'],
  });
});
