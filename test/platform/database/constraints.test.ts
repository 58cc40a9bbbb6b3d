import { newLicense, newStation } from '../../support/records';
import { useRegistry } from '../../support/registry';

const registry = useRegistry();

beforeAll(async () => {
  const licenseId = await newLicense(registry.officer);
  await newLicense(registry.officer);
  await newStation(registry.officer, licenseId);
  await newStation(registry.officer, licenseId, { role: 'REPEATER' });
  await registry.idle();
});

test.each([
  [`UPDATE stations SET role = 'MAIN'`, 'one_main_station'],
  ['UPDATE stations SET channel = 31', 'station_is_on_its_licenses_channel'],
  [`UPDATE stations SET erp_dbk = 'NaN'`, 'erp_dbk'],
  [`UPDATE stations SET antenna_height_m = 'Infinity'`, 'antenna_height_m'],
  [`UPDATE stations SET status = 'VOIDED'`, 'voiding_has_a_time'],
  [`UPDATE stations SET status = 'OPERATING'`, 'operation_has_a_date'],
  ['UPDATE stations SET study_id = NULL', 'violates check'],
  [`UPDATE licenses SET number = CASE id WHEN 1 THEN 'Ñ' ELSE 'n' END`, 'folded_number'],
  ['UPDATE licenses SET channel = NULL WHERE id = 2', 'only_broadcasting_has_a_channel'],
  ['UPDATE licenses SET expires_on = granted_on', 'violates check'],
  [`UPDATE licensees SET nit = 'abc'`, 'nit'],
  ['DELETE FROM stations', 'for good'],
  ['TRUNCATE licenses CASCADE', 'for good'],
  [`UPDATE history SET actor_name = 'someone else'`, 'for good'],
  ['DELETE FROM history', 'for good'],
  ['TRUNCATE history', 'for good'],
  ['UPDATE studies SET method_version = 0', 'for good'],
  ['DELETE FROM events', 'for good'],
])('the database refuses %s', async (statement, reason) => {
  await expect(registry.sql(statement)).rejects.toThrow(reason);
});
