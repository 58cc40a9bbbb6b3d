// Acts that are dated ahead, corrected or taken back. The clock starts on 2026-06-15.
import { checkDeadlines } from '../../../src/oversight/deadlines/daily-check';
import { newLicense, newLicensee, newStation, read, update } from '../../support/records';
import { useRegistry } from '../../support/registry';

const registry = useRegistry({ workers: false });
beforeEach(() => registry.clock.set('2026-06-15T14:00:00Z'));

const moveTo = (day: string) => registry.clock.set(`${day}T00:00:30-04:00`);

async function act(mutation: string, id: string, more = '') {
  const { revision } = await read(registry.officer, 'license', id, 'revision');
  const selection = 'status suspendedOn reinstatedOn revokedOn';
  return registry.officer.get(
    `mutation { ${mutation}(id: ${id}, expectedRevision: ${revision}, reason: "RAR 7" ${more}) { ${selection} } }`,
  );
}

/** By the record, and by the list's filter. */
async function statusOn(day: string, id: string) {
  moveTo(day);
  const { status } = await read(registry.officer, 'license', id, 'status');
  const { nodes } = await registry.officer.get(`{ licenses(filter: { status: ${status} }) { nodes { id } } }`);
  expect(nodes).toContainEqual({ id });
  return status;
}

test('a grant dated ahead is not in force until its day, and has nothing to count', async () => {
  const id = await newLicense(registry.officer, { grantedOn: '2062-03-10' });
  await newStation(registry.officer, id);
  const totals = `{ obligationTotals(groupBy: [], filter: { licenseId: ${id} }) { total } }`;
  expect([await statusOn('2062-03-09', id), await registry.officer.get(totals)]).toEqual([
    'NOT_YET_IN_FORCE',
    [{ total: 0 }],
  ]);
  expect([await statusOn('2062-03-10', id), await registry.officer.get(totals)]).toEqual(['IN_FORCE', [{ total: 4 }]]);
});

test('a suspension, its lifting and a revocation each take effect on their day, before any job has run', async () => {
  const id = await newLicense(registry.officer);
  await act('suspendLicense', id, 'effectiveOn: "2026-07-01"');
  await act('reinstateLicense', id, 'effectiveOn: "2026-08-01"');
  await act('revokeLicense', id, 'effectiveOn: "2026-09-01"');
  await expect(act('revokeLicense', id, 'effectiveOn: "2026-10-01"')).rejects.toThrow('already dated for 2026-09-01');
  const statuses = [];
  for (const day of ['06-30', '07-01', '07-31', '08-01', '08-31', '09-01'])
    statuses.push(await statusOn(`2026-${day}`, id));
  expect(statuses).toEqual(['IN_FORCE', 'SUSPENDED', 'SUSPENDED', 'IN_FORCE', 'IN_FORCE', 'REVOKED']);

  await checkDeadlines(registry.runtime);
  const { nodes } = await registry.officer.get(
    `{ history(filter: { recordType: LICENSE, recordId: ${id} }) { nodes { after } } }`,
  );
  expect(nodes.at(-1).after).toMatchObject({ status: 'REVOKED', suspendedOn: null, reinstatedOn: null });
});

test('what is dated ahead can be called off', async () => {
  const id = await newLicense(registry.officer);
  await act('suspendLicense', id, 'effectiveOn: "2026-07-01"');
  await act('revokeLicense', id, 'effectiveOn: "2026-09-01"');
  await act('reinstateLicense', id);
  await act('annulRevocation', id);
  expect(await statusOn('2026-09-02', id)).toBe('IN_FORCE');
  await expect(act('annulRevocation', id)).rejects.toThrow('needs it to be REVOKED');
});

test('the date of a suspension or revocation can be corrected, if there is one', async () => {
  const id = await newLicense(registry.officer);
  await expect(act('correctLicenseDates', id, 'dates: { revokedOn: "2026-01-05" }')).rejects.toThrow(
    'dates.revokedOn: the licence has no such date',
  );
  await act('suspendLicense', id);
  await act('revokeLicense', id);
  await expect(act('correctLicenseDates', id, 'dates: { suspendedOn: "2024-01-05" }')).rejects.toThrow(
    'before the grant',
  );
  expect(await act('correctLicenseDates', id, 'dates: { suspendedOn: "2026-01-05", revokedOn: "2026-12-01" }')).toEqual(
    {
      status: 'SUSPENDED',
      suspendedOn: '2026-01-05',
      reinstatedOn: null,
      revokedOn: '2026-12-01',
    },
  );
});

test("an edit's resolution goes into the history, of what follows from it too", async () => {
  const id = await newLicense(registry.officer);
  await registry.officer.get(
    `mutation { updateLicense(id: ${id}, expectedRevision: 1, changes: { grantedOn: "2025-04-10" }, reason: "RAR 9") { id } }`,
  );
  const { nodes } = await registry.officer.get('{ history(first: 500) { nodes { recordType reason } } }');
  const reasoned = nodes.filter(({ reason }) => reason === 'RAR 9').map(({ recordType }) => recordType);
  expect(reasoned).toEqual(['LICENSE', ...Array(4).fill('OBLIGATION')]);
});

test('a voided licence is read by its id, leaves the lists, takes no change and frees its number', async () => {
  const { officer } = registry;
  const licenseeId = await newLicensee(officer);
  const id = await newLicense(officer, { licenseeId, number: 'TV-9' });
  expect((await act('voidLicense', id)).status).toBe('VOIDED');
  const filter = `filter: { licenseeId: ${licenseeId} }`;
  const { data } = await officer.send(
    `{ licenses(${filter}) { totalCount } obligations(${filter}) { totalCount } licensee(id: ${licenseeId}) { licenses { id } } }`,
  );
  expect(data).toEqual({ licenses: { totalCount: 0 }, obligations: { totalCount: 0 }, licensee: { licenses: [] } });
  await expect(update(officer, 'License', id, { channel: 31 })).rejects.toThrow('voided');
  await expect(act('renewLicense', id)).rejects.toThrow('VOIDED');
  expect(await newLicense(officer, { licenseeId, number: 'tv-9' })).not.toBe(id);
});
