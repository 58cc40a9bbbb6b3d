import { decimal, type Text } from '../../language/text';
import { passesOn } from '../calendar';
import { digitalOperators, type FactsOf } from '../facts';
import { ObligationStatus } from '../obligations';
import { defineRule, NOT_YET_DUE, notDeclared, PASS, violation, warning } from './rule';

const MUST_COVER_ALL = { es: ', y deben cubrirla entera', en: ', and must cover all of it' };

/** How grave a shortfall is, and the share that it is held against. No shortfall is a violation within the term. */
function shortfallOf(
  coveredPercent: number,
  { fulfilledOn, confirmedCoveragePercent: confirmed, lastDayOn, isTimelyReportPending, today }: FactsOf['obligation'],
): { isViolation: boolean; limit: number; remark: Text } {
  const isPastTerm = today > lastDayOn!;
  if (!fulfilledOn) return { isViolation: isPastTerm && !isTimelyReportPending, limit: 100, remark: MUST_COVER_ALL };
  if (confirmed === null) {
    const remark = {
      es: '; la ATT registró la obligación como cumplida, sin confirmar un porcentaje',
      en: '; ATT recorded the obligation as met, and confirmed no share',
    };
    return { isViolation: false, limit: 100, remark };
  }
  const [share, isBelow] = [decimal(confirmed, 2), coveredPercent < confirmed];
  const remark = {
    es: `; la ATT confirmó la obligación como cumplida con el ${share.es} %`,
    en: `; ATT confirmed the obligation as met with ${share.en} %`,
  };
  return { isViolation: isPastTerm && isBelow, limit: isBelow ? confirmed : 100, remark };
}

export const serviceAreaCoverage = defineRule('coverage', {
  code: 'SERVICE_AREA_COVERAGE',
  article: 10,
  appliesTo: digitalOperators,
  check({ coveredPercent: value, obligation }) {
    if (value >= 100) return PASS;
    if (obligation.status === ObligationStatus.NOT_STARTED) return NOT_YET_DUE;
    const [found, { isViolation, limit, remark }] = [decimal(value, 2), shortfallOf(value, obligation)];
    const message = {
      es: `Las estaciones en operación cubren el ${found.es} % del área de servicio${remark.es}.`,
      en: `The operating stations cover ${found.en} % of the service area${remark.en}.`,
    };
    return (isViolation ? violation : warning)(message, { value, limit, unit: '%' });
  },
  changesOn: ({ obligation: { lastDayOn, today } }) => passesOn(lastDayOn, today),
});

/** Art. 11 and 13, within Art. 8's tolerance. */
export const coverageRadius = defineRule('coverage', {
  code: 'COVERAGE_RADIUS',
  article: 11,
  appliesTo: digitalOperators,
  needs: [
    ({ weakestOnRadius }) => ({ weakestOnRadius }),
    notDeclared({ es: 'el tipo de cobertura o la estación principal', en: 'the coverage type or the main station' }),
  ],
  check({ weakestOnRadius: { radiusKm, azimuthDeg, fieldDbuVm: value }, obligation, parameters }) {
    const limit = parameters.protectedFieldDbuVm - parameters.boundaryToleranceDb;
    if (value >= limit) return PASS;
    if (obligation.status === ObligationStatus.NOT_STARTED) return NOT_YET_DUE;
    const [radius, found, wanted] = [decimal(radiusKm), decimal(value, 2), decimal(limit, 2)];
    const message = {
      es: `A ${radius.es} km, hacia los ${azimuthDeg}°, la red da ${found.es} dBµV/m; el mínimo es ${wanted.es} dBµV/m.`,
      en: `At ${radius.en} km, toward ${azimuthDeg}°, the network gives ${found.en} dBµV/m; the least allowed is ${wanted.en} dBµV/m.`,
    };
    return warning(message, { value, limit, unit: 'dBµV/m' });
  },
});
