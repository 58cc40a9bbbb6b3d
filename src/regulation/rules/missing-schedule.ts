import { DUTIES, KINDS_DUE_FROM_GRANT, type ObligationKind, ObligationStatus } from '../obligations';
import { NO_FIGURES, type Rule, Severity } from './rule';

export interface ScheduleFacts {
  status: ObligationStatus;
  isScheduleFiled: boolean;
}

/** Art. 10, 20 and 22 ask for a schedule, and set no date for filing it but the obligation's own. */
export function missingSchedule(kind: ObligationKind): Rule<ScheduleFacts> {
  const { article, name } = DUTIES[kind];
  return {
    code: 'MISSING_SCHEDULE',
    article,
    check({ status, isScheduleFiled }) {
      const isOpen = status === ObligationStatus.PENDING || status === ObligationStatus.OVERDUE;
      if (isScheduleFiled || !isOpen || !KINDS_DUE_FROM_GRANT.includes(kind)) return null;
      const message = {
        es: `${name.es}: no se presentó el cronograma.`,
        en: `${name.en}: no schedule has been filed.`,
      };
      return {
        severity: status === ObligationStatus.OVERDUE ? Severity.VIOLATION : Severity.WARNING,
        message,
        ...NO_FIGURES,
      };
    },
  };
}
