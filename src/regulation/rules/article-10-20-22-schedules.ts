import { DUTIES, KINDS_DUE_FROM_GRANT, ObligationStatus } from '../obligations';
import { defineRule, NOT_APPLICABLE, NOT_YET_DUE, PASS, violation, warning } from './rule';

/** Art. 10, 20 and 22 ask for a schedule, and set no date for filing it but the obligation's own. */
export const missingSchedules = KINDS_DUE_FROM_GRANT.map((kind) =>
  defineRule('obligation', {
    code: 'MISSING_SCHEDULE',
    article: DUTIES[kind].article,
    // Also once the licence has ended, or an obligation that was met would turn compliant with no schedule.
    appliesTo: (license) => license.kind === 'DIGITAL_BROADCASTING',
    check({ obligationKind, status, isScheduleFiled, isTimelyReportPending }) {
      if (obligationKind !== kind) return NOT_APPLICABLE;
      if (isScheduleFiled) return PASS;
      if (status === ObligationStatus.NOT_STARTED) return NOT_YET_DUE;
      if (status === ObligationStatus.CANCELLED) return NOT_APPLICABLE;
      const { name } = DUTIES[kind];
      return (status === ObligationStatus.OVERDUE && !isTimelyReportPending ? violation : warning)({
        es: `${name.es}: no se presentó el cronograma.`,
        en: `${name.en}: no schedule has been filed.`,
      });
    },
  }),
);
