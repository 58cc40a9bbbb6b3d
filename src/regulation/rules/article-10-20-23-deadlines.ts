// Art. 10 and 20 to 23: whether each obligation was met in time. No message holds today's date, so that a waiver lasts.
import { addDays, firstAfter, passesOn } from '../calendar';
import { digitalOperators, type FactsOf } from '../facts';
import { DueFrom, DUTIES, kindsDueFrom, ObligationKind, ObligationStatus } from '../obligations';
import { type Answer, defineRule, NOT_APPLICABLE, NOT_YET_DUE, notAssessed, PASS, violation, warning } from './rule';

export const MISSED_DEADLINE = 'MISSED_DEADLINE';

const { PENDING, OVERDUE, FULFILLED, FULFILLED_LATE, CANCELLED, NOT_STARTED } = ObligationStatus;

function checkDeadline(facts: FactsOf['obligation']): Answer {
  const { obligationKind, status, lastDayOn, fulfilledOn, isTimelyReportPending } = facts;
  const { name } = DUTIES[obligationKind];
  if (status === FULFILLED) return PASS;
  if (status === CANCELLED) return NOT_APPLICABLE;
  if (status === FULFILLED_LATE) {
    return warning({
      es: `${name.es}: se cumplió el ${fulfilledOn}, después de su último día, el ${lastDayOn}.`,
      en: `${name.en}: it was met on ${fulfilledOn}, after its last day, ${lastDayOn}.`,
    });
  }
  if (status !== OVERDUE) return NOT_YET_DUE;
  if (isTimelyReportPending) {
    return notAssessed({
      es: `${name.es}: su último día fue el ${lastDayOn}, y un informe de cumplimiento presentado en plazo espera la decisión de la ATT.`,
      en: `${name.en}: its last day was ${lastDayOn}, and a report of fulfilment that was filed in time awaits ATT's decision.`,
    });
  }
  return violation({
    es: `${name.es}: no se cumplió hasta su último día, el ${lastDayOn}.`,
    en: `${name.en}: it was not met by its last day, ${lastDayOn}.`,
  });
}

/** What was met late stays so after the licence has ended. */
export const missedDeadlines = Object.values(ObligationKind).map((kind) =>
  defineRule('obligation', {
    code: MISSED_DEADLINE,
    article: DUTIES[kind].article,
    appliesTo: (license) => license.kind === 'DIGITAL_BROADCASTING',
    check: (facts) => (facts.obligationKind === kind ? checkDeadline(facts) : NOT_APPLICABLE),
    changesOn: ({ obligationKind, status, bindsFromOn, lastDayOn, licenseEndsOn, today }) =>
      obligationKind === kind
        ? firstAfter(today, bindsFromOn, status === PENDING ? passesOn(lastDayOn, today) : null, licenseEndsOn)
        : null,
  }),
);

/** The term would end with the licence before it fell due, unless the licence is renewed. */
export const extensionsPastLicense = Object.values(ObligationKind).map((kind) =>
  defineRule('obligation', {
    code: 'EXTENSION_PAST_LICENSE',
    article: DUTIES[kind].article,
    appliesTo: digitalOperators,
    check({ obligationKind, status, extendedToOn, licenseEndsOn }) {
      if (obligationKind !== kind || !extendedToOn || ![PENDING, NOT_STARTED].includes(status)) return NOT_APPLICABLE;
      if (extendedToOn < licenseEndsOn) return PASS;
      const [{ name }, lastDayOn] = [DUTIES[kind], addDays(licenseEndsOn, -1)];
      return warning({
        es: `${name.es}: el plazo se amplió hasta el ${extendedToOn}, después del último día de la licencia, el ${lastDayOn}.`,
        en: `${name.en}: the term was extended to ${extendedToOn}, past the licence's last day, ${lastDayOn}.`,
      });
    },
  }),
);

/** The unknown day may be the earliest, so nothing shows that it was met in time. A miss by a known day still stands. */
export const unknownStarts = kindsDueFrom(DueFrom.OPERATIONS).map((kind) =>
  defineRule('obligation', {
    code: 'OPERATIONS_START',
    article: DUTIES[kind].article,
    appliesTo: (license) => license.kind === 'DIGITAL_BROADCASTING',
    check({ obligationKind, status, hasUnknownStart }) {
      if (obligationKind !== kind || status === CANCELLED) return NOT_APPLICABLE;
      if (!hasUnknownStart) return PASS;
      const { name } = DUTIES[kind];
      return notAssessed({
        es: `${name.es}: su plazo es el inicio de operaciones, y no consta cuándo empezó a operar una de las estaciones.`,
        en: `${name.en}: it is due when operations start, and the day on which one of the stations started is not known.`,
      });
    },
  }),
);
