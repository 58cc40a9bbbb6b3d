import { actOnLicense, newLicense, newStation, read, update } from '../../support/records';
import { useRegistry } from '../../support/registry';

const registry = useRegistry({ workers: false });

const historyOf = async (type: string, id: string, selection: string) =>
  (
    await registry.officer.get(
      `{ history(filter: { recordType: ${type}, recordId: ${id} }) { nodes { ${selection} } } }`,
    )
  ).nodes;

test('every change says who, when, and each field before and after', async () => {
  registry.clock.set('2026-06-15T14:00:00Z');
  const id = await newStation(registry.officer, await newLicense(registry.officer), { name: 'Old' });
  registry.clock.set('2026-06-15T15:30:00Z');
  await update(registry.as('admin'), 'Station', id, { name: 'New', antennaHeightM: 80 });
  const [created, changed] = await historyOf(
    'STATION',
    id,
    'revision changedAt actorName actorRole before after changes { field before after }',
  );
  expect(created).toMatchObject({
    revision: 1,
    changedAt: '2026-06-15T14:00:00.000Z',
    actorRole: 'OFFICER',
    before: null,
  });
  expect(changed).toMatchObject({
    revision: 2,
    changedAt: '2026-06-15T15:30:00.000Z',
    actorName: 'test admin',
    before: created.after,
    changes: [
      { field: 'antennaHeightM', before: 75, after: 80 },
      { field: 'name', before: 'Old', after: 'New' },
    ],
  });
});

test('a suspension keeps its reason', async () => {
  const id = await newLicense(registry.officer);
  await actOnLicense(registry.officer, 'suspend', id);
  expect(await historyOf('LICENSE', id, 'reason')).toEqual([{ reason: null }, { reason: 'Resolution 1' }]);
});

test.each(['history', 'events', 'outbox'])('a change is undone when its row in %s cannot be written', async (table) => {
  const id = await newStation(registry.officer, await newLicense(registry.officer), { name: 'Kept' });
  const level = registry.runtime.log.level;
  registry.runtime.log.level = 'silent';
  await registry.sql(`CREATE TRIGGER broken BEFORE INSERT ON ${table} EXECUTE FUNCTION refuse_change()`);
  const failure = await update(registry.officer, 'Station', id, { name: 'Lost' }).catch(
    (error) => error.message.split('\n')[0],
  );
  await registry.sql(`DROP TRIGGER broken ON ${table}`);
  registry.runtime.log.level = level;
  expect(failure).toContain('INTERNAL_SERVER_ERROR');
  expect(failure).not.toMatch(/INSERT|stack|\.ts/);
  expect(await read(registry.officer, 'station', id, 'name revision')).toEqual({ name: 'Kept', revision: 1 });
  expect(await historyOf('STATION', id, 'revision')).toEqual([{ revision: 1 }]);
});

test('a station and its licence are shown as they stood at an instant', async () => {
  registry.clock.set('2026-07-01T12:00:00Z');
  const licenseId = await newLicense(registry.officer, { channel: 20, expiresOn: '2026-12-31' });
  const id = await newStation(registry.officer, licenseId, { antennaHeightM: 30 });
  registry.clock.set('2026-08-01T12:00:00Z');
  await update(registry.officer, 'Station', id, { antennaHeightM: 45 });
  registry.clock.set('2026-09-01T12:00:00Z');
  await update(registry.officer, 'License', licenseId, { channel: 22 });
  await actOnLicense(registry.officer, 'suspend', licenseId);

  const stationAt = (at: string) =>
    registry.officer.get(
      `{ stationAt(id: ${id}, at: "${at}") { antennaHeightM channel updatedAt licenseVersion { status } } }`,
    );
  expect(await stationAt('2026-07-01T11:59:59Z')).toBeNull();
  expect(await stationAt('2026-08-01T07:59:59-04:00')).toEqual({
    antennaHeightM: 30,
    channel: 20,
    updatedAt: '2026-07-01T12:00:00.000Z',
    licenseVersion: { status: 'IN_FORCE' },
  });
  expect(await stationAt('2026-08-01T12:00:00Z')).toMatchObject({ antennaHeightM: 45, channel: 20 });
  expect(await stationAt('2026-10-01T00:00:00Z')).toMatchObject({
    antennaHeightM: 45,
    channel: 22,
    licenseVersion: { status: 'SUSPENDED' },
  });
  const licenseLater = await registry.officer.get(
    `{ licenseAt(id: ${licenseId}, at: "2027-01-01T04:00:00Z") { status revision } }`,
  );
  expect(licenseLater).toEqual({ status: 'EXPIRED', revision: 3 });
});
