// Each kind of status as a badge.
import type { ReactElement } from 'react';
import type { Text } from '../../language/text';
import {
  FILING_STATUSES,
  LICENSE_STATUSES,
  STATION_STATUSES,
  TERM_STATUSES,
  VERDICTS,
} from '../../language/vocabulary';
import type { Schema } from '../api/graphql';
import { say, t } from '../text/language';
import { Badge, type Tone } from '../ui/states';

function badgeOf<Status extends string>(
  words: Record<Status, Text>,
  tones: Record<Status, Tone>,
): (props: { status: Status }) => ReactElement {
  return ({ status }) => <Badge tone={tones[status]}>{say(words[status])}</Badge>;
}

export const StationBadge = badgeOf<Schema<'StationStatus'>>(STATION_STATUSES, {
  AUTHORIZED: 'waiting',
  OPERATING: 'good',
  CEASED: 'neutral',
  VOIDED: 'neutral',
});

export const StudyBadge = badgeOf<Schema<'StudyStatus'>>(
  {
    PENDING: { es: 'Estudio en curso', en: 'Being studied' },
    CURRENT: { es: 'Estudio al día', en: 'Study current' },
    FAILED: { es: 'Estudio fallido', en: 'Study failed' },
  },
  { PENDING: 'waiting', CURRENT: 'good', FAILED: 'bad' },
);

export const LicenseBadge = badgeOf<Schema<'LicenseStatus'>>(LICENSE_STATUSES, {
  IN_FORCE: 'good',
  SUSPENDED: 'warning',
  REVOKED: 'bad',
  EXPIRED: 'neutral',
  NOT_YET_IN_FORCE: 'neutral',
  VOIDED: 'neutral',
});

export const TERM_TONES: Record<Schema<'ObligationStatus'>, Tone> = {
  PENDING: 'waiting',
  OVERDUE: 'bad',
  FULFILLED: 'good',
  FULFILLED_LATE: 'warning',
  CANCELLED: 'neutral',
  NOT_STARTED: 'neutral',
};

export const TermBadge = badgeOf(TERM_STATUSES, TERM_TONES);

export const FilingBadge = badgeOf<Schema<'RegistrationStatus'>>(FILING_STATUSES, {
  DRAFT: 'neutral',
  SUBMITTED: 'waiting',
  OBSERVED: 'warning',
  APPROVED: 'good',
  REJECTED: 'bad',
  WITHDRAWN: 'neutral',
});

/** Also for a finding's severity. */
export const VerdictBadge = badgeOf<Schema<'Verdict'>>(VERDICTS, {
  VIOLATION: 'bad',
  INTERFERENCE: 'bad',
  WARNING: 'warning',
  NOT_ASSESSED: 'neutral',
  NOT_YET_DUE: 'waiting',
  WAIVED: 'neutral',
  COMPLIANT: 'good',
  NOT_APPLICABLE: 'neutral',
});

export function ProtectionBadge({ isProtected }: { isProtected: boolean }): ReactElement {
  return (
    <Badge tone={isProtected ? 'good' : 'bad'}>
      {isProtected ? t('Protegida', 'Protected') : t('Conflicto', 'Conflict')}
    </Badge>
  );
}
