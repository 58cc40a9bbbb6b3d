// Run by time-zones.test.ts in a process of its own, because a process cannot change its time zone under jest.
import { checkDeadlines } from '../../../src/oversight/deadlines/daily-check';
import { newLicense, newLicensee, read } from '../../support/records';
import { withRegistry } from '../../support/registry';
import { newDatabase } from '../../support/servers';

const GRANTS = [
  '2024-02-29',
  '2024-01-31',
  '2024-06-04',
  '2024-08-31',
  '2024-01-22',
  '2025-12-31',
  '2023-02-28',
  '2024-12-25',
];

async function main() {
  const env = { DATABASE_URL: await newDatabase(process.env.TZ), REMINDER_DAYS: '1' };
  await withRegistry({ workers: false, env, now: '2026-02-28T23:59:00-04:00' }, async (registry) => {
    const { officer, clock } = registry;
    const licenseeId = await newLicensee(officer);
    const terms = {};
    for (const grantedOn of GRANTS) {
      const id = await newLicense(officer, { grantedOn, ...(grantedOn === GRANTS[0] && { licenseeId }) });
      const license = await read(officer, 'license', id, 'grantedOn obligations { dueOn lastDayOn }');
      terms[license.grantedOn] = license.obligations.slice(0, 2).map(({ dueOn, lastDayOn }) => `${dueOn} ${lastDayOn}`);
    }

    const days = {};
    for (const instant of ['02-28T23:59', '03-01T00:00', '03-02T23:59', '03-03T00:00']) {
      clock.set(`2026-${instant}:00-04:00`);
      const notices = (await checkDeadlines(registry.runtime)).filter(
        (notice) => String(notice.licenseeId) === licenseeId,
      );
      const own = `licenseeId: ${licenseeId}, kind: EWBS`;
      const [{ status, flaggedAt }] = (
        await officer.get(`{ obligations(filter: { ${own} }) { nodes { status flaggedAt } } }`)
      ).nodes;
      const { totalCount } = await officer.get(`{ obligations(filter: { ${own}, status: OVERDUE }) { totalCount } }`);
      days[instant] = [status, totalCount, flaggedAt, notices.map(({ daysAhead }) => daysAhead ?? 'missed').join()];
    }
    const calendar = await (await officer.fetch(`/licensees/${licenseeId}/deadlines.ics`)).text();
    const zones = [Intl.DateTimeFormat().resolvedOptions().timeZone, (await registry.sql('SHOW timezone'))[0].TimeZone];
    console.log(JSON.stringify({ zones, terms, days, firstEvent: /DTSTART\S+/.exec(calendar)![0] }));
  });
}

void main();
