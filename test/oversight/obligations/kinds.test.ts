import { newLicense, newStation } from '../../support/records';
import { withRegistry } from '../../support/registry';

test('a kind of obligation that a release adds reaches the licences already granted, once', () =>
  withRegistry({ workers: false }, async (registry) => {
    const { officer } = registry;
    const licenseId = await newLicense(officer, { grantedOn: '2024-02-29' });
    await newLicense(officer, { kind: 'ANALOG_BROADCASTING' });
    await newStation(officer, licenseId, { status: 'OPERATING', operationsStartedOn: '2025-01-04' });
    // As a release that knew of neither Ginga nor the programme guide would have left it.
    await registry.sql(`SET session_replication_role = replica; DELETE FROM obligations WHERE kind IN ('GINGA', 'EPG');
      UPDATE registry_state SET value = '[]' WHERE key = 'obligationTerms'`);
    await registry.addApi();
    await registry.addApi();
    expect((await officer.get('{ obligations { nodes { kind dueOn lastDayOn revision } } }')).nodes).toEqual([
      { kind: 'EPG', dueOn: '2025-01-04', lastDayOn: '2025-01-04', revision: 1 },
      { kind: 'EWBS', dueOn: '2026-02-28', lastDayOn: '2026-03-02', revision: 1 },
      { kind: 'GINGA', dueOn: '2026-02-28', lastDayOn: '2026-03-02', revision: 1 },
      { kind: 'COVERAGE', dueOn: '2027-02-28', lastDayOn: '2027-03-01', revision: 1 },
    ]);
  }));

test('the tables take a kind that no migration names, with or without a date', () =>
  withRegistry({ workers: false }, async (registry) => {
    await newLicense(registry.officer);
    const renamed = await registry.sql(
      `UPDATE obligations SET kind = 'NEW_' || kind RETURNING due_on IS NULL AS undated`,
    );
    expect(renamed.map(({ undated }) => undated).sort()).toEqual([false, false, false, true]);
  }));
