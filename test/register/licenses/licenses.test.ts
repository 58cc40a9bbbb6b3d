import {
  actOnLicense,
  GRANT_LICENSE,
  licenseInput,
  newLicense,
  newLicensee,
  read,
  update,
} from '../../support/records';
import { useRegistry } from '../../support/registry';

const registry = useRegistry({ workers: false });
const license = (id: string, selection: string) => read(registry.officer, 'license', id, selection);
const refusalOf = async (given: object) =>
  registry.officer.refusal(GRANT_LICENSE, { input: await licenseInput(registry.officer, given) });

beforeEach(() => registry.clock.set('2026-06-15T14:00:00Z'));

test('a licence runs 15 years, and that term follows a corrected grant date', async () => {
  const id = await newLicense(registry.officer, { grantedOn: '2024-02-29', virtualChannel: 7 });
  expect(await license(id, 'expiresOn status virtualChannel')).toEqual({
    expiresOn: '2039-02-28',
    status: 'IN_FORCE',
    virtualChannel: 7,
  });
  await update(registry.officer, 'License', id, { grantedOn: '2024-03-05' });
  expect(await license(id, 'expiresOn')).toEqual({ expiresOn: '2039-03-05' });
});

test("a licence's own last day stays when the grant date is corrected", async () => {
  const id = await newLicense(registry.officer, { expiresOn: '2030-01-01' });
  await update(registry.officer, 'License', id, { grantedOn: '2024-03-05' });
  expect(await license(id, 'expiresOn')).toEqual({ expiresOn: '2030-01-01' });
});

test('it expires at midnight in La Paz after its last day, with no job having run', async () => {
  const licenseeId = await newLicensee(registry.officer);
  const id = await newLicense(registry.officer, { licenseeId, expiresOn: '2026-06-30' });
  const expired = async () =>
    (await registry.officer.get(`{ licenses(filter: { licenseeId: ${licenseeId}, status: EXPIRED }) { totalCount } }`))
      .totalCount;
  registry.clock.set('2026-06-30T23:59:59-04:00');
  expect([await license(id, 'status'), await expired()]).toEqual([{ status: 'IN_FORCE' }, 0]);
  registry.clock.set('2026-07-01T00:00:00-04:00');
  expect([await license(id, 'status'), await expired()]).toEqual([{ status: 'EXPIRED' }, 1]);
  expect(await actOnLicense(registry.officer, 'renew', id)).toEqual({ status: 'IN_FORCE', expiresOn: '2041-06-30' });
});

test('it is suspended, reinstated and revoked, and a revoked one takes none of these acts', async () => {
  const id = await newLicense(registry.officer);
  const statusAfter = async (act: string, more?: string) =>
    (await actOnLicense(registry.officer, act, id, more)).status;
  await expect(statusAfter('reinstate')).rejects.toThrow('CONFLICT');
  expect(await statusAfter('suspend')).toBe('SUSPENDED');
  expect(await statusAfter('renew')).toBe('SUSPENDED');
  expect(await statusAfter('reinstate')).toBe('IN_FORCE');
  await expect(statusAfter('revoke', 'effectiveOn: "2020-06-16"')).rejects.toThrow('cannot be before the grant');
  await expect(statusAfter('renew', 'expiresOn: "2030-01-01"')).rejects.toThrow('must be after the present last day');
  expect(await statusAfter('revoke', 'effectiveOn: "2026-06-01"')).toBe('REVOKED');
  for (const act of ['suspend', 'reinstate', 'renew', 'revoke'])
    await expect(statusAfter(act)).rejects.toThrow('CONFLICT');
  expect(await license(id, 'revokedOn suspendedOn')).toEqual({ revokedOn: '2026-06-01', suspendedOn: null });
});

test("a value-added licence has no channel, and rides on a digital operator's", async () => {
  const [digital, analog] = [
    await newLicense(registry.officer),
    await newLicense(registry.officer, { kind: 'ANALOG_BROADCASTING' }),
  ];
  const id = await newLicense(registry.officer, { kind: 'VALUE_ADDED', channel: null, hostLicenseId: digital });
  expect(await license(id, 'channel hostLicense { id }')).toEqual({ channel: null, hostLicense: { id: digital } });
  const refusal = await refusalOf({ kind: 'VALUE_ADDED', channel: null, hostLicenseId: analog });
  expect(refusal).toMatchObject({ code: 'RULE_VIOLATION', problems: [{ article: 19 }] });
});

test('a number is taken whatever its case and accents, even by two requests at once', async () => {
  const inputs = [
    await licenseInput(registry.officer, { number: 'Resolución 7' }),
    await licenseInput(registry.officer, { number: 'RESOLUCION  7' }),
  ];
  const answers = await Promise.all(inputs.map((input) => registry.officer.send(GRANT_LICENSE, { input })));
  const errors = answers.flatMap((answer) => answer.errors ?? []);
  expect(errors).toMatchObject([{ extensions: { code: 'CONFLICT', problems: [{ path: ['input', 'number'] }] } }]);
});

test.each([
  [{ channel: null }, 'BAD_USER_INPUT', ['input.channel']],
  [{ channel: 70, virtualChannel: 0 }, 'BAD_USER_INPUT', ['input.channel', 'input.virtualChannel']],
  [{ kind: 'VALUE_ADDED' }, 'BAD_USER_INPUT', ['input.channel']],
  [{ grantedOn: '2025-02-29', channel: 1 }, 'BAD_USER_INPUT', ['input.channel', 'input.grantedOn']],
  [{ grantedOn: '10/03/2025' }, 'BAD_USER_INPUT', ['input.grantedOn']],
  [{ grantedOn: '0025-03-10' }, 'BAD_USER_INPUT', ['input.grantedOn']],
  [{ grantedOn: 20250310 }, 'BAD_USER_INPUT', ['input.grantedOn']],
  [{ expiresOn: '2020-01-01' }, 'BAD_USER_INPUT', ['input.expiresOn']],
  [{ licenseeId: '999999', serviceAreaId: 'nonsense' }, 'NOT_FOUND', ['input.licenseeId', 'input.serviceAreaId']],
])('%j is refused', async (given, code, paths) => {
  expect(await refusalOf(given)).toMatchObject({ code, paths });
});

test("licences are found by their licensee's name, and filtered", async () => {
  const licenseeId = await newLicensee(registry.officer, { name: 'Radiodifusión Güembé' });
  const id = await newLicense(registry.officer, { licenseeId, channel: 44 });
  await newLicense(registry.officer, { licenseeId, channel: 45 });
  const page = await registry.officer.get(
    '{ licenses(filter: { search: "guembe", channel: 44, kind: DIGITAL_BROADCASTING }) { nodes { id } } }',
  );
  expect(page.nodes).toEqual([{ id }]);
});
