import { decimal } from '../../language/text';
import type { Parameters } from '../parameters';
import { notDeclared, type Rule, Severity } from './rule';

export interface CoverageFacts {
  /** By the operating stations. */
  coveredPercent: number;
  isPastCoverageDeadline: boolean;
}

export const serviceAreaCoverage: Rule<CoverageFacts> = {
  code: 'SERVICE_AREA_COVERAGE',
  article: 10,
  check({ coveredPercent: value, isPastCoverageDeadline }) {
    if (value >= 100) return null;
    const found = decimal(value, 2);
    const message = {
      es: `Las estaciones en operación cubren el ${found.es} % del área de servicio, y deben cubrirla entera.`,
      en: `The operating stations cover ${found.en} % of the service area, and must cover all of it.`,
    };
    return {
      severity: isPastCoverageDeadline ? Severity.VIOLATION : Severity.WARNING,
      message,
      value,
      limit: 100,
      unit: '%',
    };
  },
};

export interface RadiusFacts {
  /** The weakest point of the circle of the coverage type's radius, by the best station there. */
  weakestOnRadius: { radiusKm: number; azimuthDeg: number; fieldDbuVm: number } | null;
  parameters: Parameters;
}

/** Art. 11 and 13, within Art. 8's tolerance. */
export const coverageRadius: Rule<RadiusFacts> = {
  code: 'COVERAGE_RADIUS',
  article: 11,
  check({ weakestOnRadius, parameters }) {
    if (!weakestOnRadius) {
      return notDeclared({
        es: 'el tipo de cobertura o la estación principal',
        en: 'the coverage type or the main station',
      });
    }
    const { radiusKm, azimuthDeg, fieldDbuVm: value } = weakestOnRadius;
    const limit = parameters.protectedFieldDbuVm - parameters.boundaryToleranceDb;
    if (value >= limit) return null;
    const [radius, found, wanted] = [decimal(radiusKm), decimal(value, 2), decimal(limit, 2)];
    const message = {
      es: `A ${radius.es} km, hacia los ${azimuthDeg}°, la red da ${found.es} dBµV/m; el mínimo es ${wanted.es} dBµV/m.`,
      en: `At ${radius.en} km, toward ${azimuthDeg}°, the network gives ${found.en} dBµV/m; the least allowed is ${wanted.en} dBµV/m.`,
    };
    return { severity: Severity.WARNING, message, value, limit, unit: 'dBµV/m' };
  },
};
