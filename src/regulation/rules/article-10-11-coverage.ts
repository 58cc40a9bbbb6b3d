import { decimal } from '../../language/text';
import { digitalOperators } from '../facts';
import { defineRule, notDeclared, PASS, violation, warning } from './rule';

export const serviceAreaCoverage = defineRule('coverage', {
  code: 'SERVICE_AREA_COVERAGE',
  article: 10,
  appliesTo: digitalOperators,
  check({ coveredPercent: value, isPastCoverageDeadline }) {
    if (value >= 100) return PASS;
    const found = decimal(value, 2);
    const message = {
      es: `Las estaciones en operación cubren el ${found.es} % del área de servicio, y deben cubrirla entera.`,
      en: `The operating stations cover ${found.en} % of the service area, and must cover all of it.`,
    };
    return (isPastCoverageDeadline ? violation : warning)(message, { value, limit: 100, unit: '%' });
  },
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
  check({ weakestOnRadius: { radiusKm, azimuthDeg, fieldDbuVm: value }, parameters }) {
    const limit = parameters.protectedFieldDbuVm - parameters.boundaryToleranceDb;
    if (value >= limit) return PASS;
    const [radius, found, wanted] = [decimal(radiusKm), decimal(value, 2), decimal(limit, 2)];
    const message = {
      es: `A ${radius.es} km, hacia los ${azimuthDeg}°, la red da ${found.es} dBµV/m; el mínimo es ${wanted.es} dBµV/m.`,
      en: `At ${radius.en} km, toward ${azimuthDeg}°, the network gives ${found.en} dBµV/m; the least allowed is ${wanted.en} dBµV/m.`,
    };
    return warning(message, { value, limit, unit: 'dBµV/m' });
  },
});
