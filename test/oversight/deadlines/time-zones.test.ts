import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';

/** Coverage's and then EWBS's due date and last day, worked out on a wall calendar. */
const TERMS = {
  // 29 February; a Sunday, and a Saturday.
  '2024-02-29': ['2027-02-28 2027-03-01', '2026-02-28 2026-03-02'],
  // Month ends, into the next month.
  '2024-01-31': ['2027-01-31 2027-02-01', '2026-01-31 2026-02-02'],
  '2024-08-31': ['2027-08-31 2027-08-31', '2026-08-31 2026-08-31'],
  // Corpus Christi, the day added by decree, and the weekend.
  '2024-06-04': ['2027-06-04 2027-06-04', '2026-06-04 2026-06-08'],
  // 22 January is a holiday in 2027, and was moved to the 23rd in 2026.
  '2024-01-22': ['2027-01-22 2027-01-25', '2026-01-22 2026-01-22'],
  // A Sunday, and then the next year's first holiday.
  '2025-12-31': ['2028-12-31 2029-01-02', '2027-12-31 2027-12-31'],
  '2023-02-28': ['2026-02-28 2026-03-02', '2025-02-28 2025-02-28'],
  '2024-12-25': ['2027-12-25 2027-12-27', '2026-12-25 2026-12-28'],
};

/** For the grant of 29 February, by the time in La Paz: status, overdue count, flag, and that check's notices. */
const DAYS = {
  '02-28T23:59': ['PENDING', 0, null, ''],
  '03-01T00:00': ['PENDING', 0, null, '1,1'],
  '03-02T23:59': ['PENDING', 0, null, ''],
  '03-03T00:00': ['OVERDUE', 1, '2026-03-03T04:00:00.000Z', 'missed,missed'],
};

test.each(['UTC', 'Asia/Tokyo', 'America/Los_Angeles'])(
  'deadlines are the same with the process and the database in %s',
  async (TZ) => {
    const args = ['-r', '@swc-node/register', path.join(__dirname, 'scenario.ts')];
    const { stdout } = await promisify(execFile)(process.execPath, args, { env: { ...process.env, TZ } });
    expect(JSON.parse(stdout)).toEqual({
      zones: [TZ, TZ],
      terms: TERMS,
      days: DAYS,
      firstEvent: 'DTSTART;VALUE=DATE:20260302',
    });
  },
);
