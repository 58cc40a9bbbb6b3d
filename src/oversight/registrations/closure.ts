import type { Text } from '../../language/text';
import { describeEnum } from '../../platform/graphql/decorators';

export enum FilingClosure {
  LICENSE_VOIDED = 'LICENSE_VOIDED',
  LICENSE_TRANSFERRED = 'LICENSE_TRANSFERRED',
  LICENSE_REVOKED = 'LICENSE_REVOKED',
  STATION_VOIDED = 'STATION_VOIDED',
  ALREADY_FULFILLED = 'ALREADY_FULFILLED',
  MILESTONE_DROPPED = 'MILESTONE_DROPPED',
}

/** The Spanish is stored as the filing's reason, and the English describes the value. */
export const CLOSURE_GROUNDS: Record<FilingClosure, Text> = {
  LICENSE_VOIDED: { es: 'la licencia fue anulada', en: 'Its licence was voided.' },
  LICENSE_TRANSFERRED: { es: 'la licencia pasó a otro titular', en: 'Its licence passed to another holder.' },
  LICENSE_REVOKED: { es: 'la licencia fue revocada', en: 'Its licence was revoked.' },
  STATION_VOIDED: { es: 'la estación fue anulada', en: 'The station that it is about was voided.' },
  ALREADY_FULFILLED: {
    es: 'el cumplimiento se registró por otra vía',
    en: 'What it reports or plans was recorded as fulfilled by other means.',
  },
  MILESTONE_DROPPED: {
    es: 'un nuevo cronograma dejó sin efecto el hito',
    en: 'A new schedule dropped the milestone that it reports.',
  },
};

describeEnum(
  FilingClosure,
  'FilingClosure',
  'Why a filing was closed with no decision on its merits. More values may be added.',
  Object.fromEntries(Object.entries(CLOSURE_GROUNDS).map(([closure, { en }]) => [closure, en])) as Record<
    FilingClosure,
    string
  >,
);
