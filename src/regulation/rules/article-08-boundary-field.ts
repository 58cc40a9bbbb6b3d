import { decimal } from '../../language/text';
import type { Location } from '../../radio/geo/location';
import type { Parameters } from '../parameters';
import { type Rule, Severity } from './rule';

export interface BoundaryFieldFacts {
  /** The strongest E(50,90) on the service area's boundary; null for an analog station, which the article leaves out. */
  boundaryPeak: { fieldDbuVm: number; location: Location } | null;
  parameters: Parameters;
}

/** Art. 8: the field on the service area's boundary stays within the tolerance of the protected level. */
export const boundaryField: Rule<BoundaryFieldFacts> = {
  code: 'BOUNDARY_FIELD',
  article: 8,
  check({ boundaryPeak, parameters }) {
    const limit = parameters.protectedFieldDbuVm + parameters.boundaryToleranceDb;
    if (!boundaryPeak || boundaryPeak.fieldDbuVm <= limit) return null;
    const [found, allowed] = [decimal(boundaryPeak.fieldDbuVm, 2), decimal(limit, 2)];
    const place = `${boundaryPeak.location.latitude.toFixed(4)}, ${boundaryPeak.location.longitude.toFixed(4)}`;
    const message = {
      es: `El campo en el límite del área de servicio llega a ${found.es} dBµV/m en (${place}); el máximo es ${allowed.es} dBµV/m.`,
      en: `The field on the service area's boundary reaches ${found.en} dBµV/m at (${place}); the limit is ${allowed.en} dBµV/m.`,
    };
    return { severity: Severity.VIOLATION, message, value: boundaryPeak.fieldDbuVm, limit, unit: 'dBµV/m' };
  },
};
