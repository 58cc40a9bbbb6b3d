import { checkDeadlines } from '../../oversight/deadlines/daily-check';
import { messageOfNotice, type NoticeFacts } from '../../oversight/deadlines/notice.entity';
import { findMisses } from '../../oversight/deadlines/watched-deadlines';
import { adoptDeadlineRules } from '../../oversight/deadlines/withdraw-flags';
import { SYSTEM } from '../../platform/actor';
import { Problems } from '../../platform/problems';
import { withRegistry } from './support';

function print(notices: NoticeFacts[]): void {
  for (const notice of notices) {
    console.log(
      `${notice.daysAhead === null ? 'Missed  ' : 'Reminder'}  ${messageOfNotice(notice).en.replace(/\s+/g, ' ')}`,
    );
  }
}

export function runDeadlineCheck({ asOf }: { asOf?: string }): Promise<void> {
  const problems = new Problems(['--as-of']);
  problems.optionalDate(asOf);
  problems.throwIfAny();
  return withRegistry(async (runtime) => {
    // No server may have run since an upgrade.
    await runtime.write(SYSTEM, adoptDeadlineRules);
    const notices = asOf ? await findMisses(runtime.manager, asOf) : await checkDeadlines(runtime);
    print(notices);
    const flagCount = notices.filter(({ daysAhead }) => daysAhead === null).length;
    console.log(
      asOf
        ? `Missed as of ${asOf}: ${flagCount}. Nothing was flagged.`
        : `Checked ${runtime.today}. Newly flagged: ${flagCount}. Reminders: ${notices.length - flagCount}.`,
    );
  });
}
