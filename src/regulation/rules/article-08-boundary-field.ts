import { decimal } from '../../language/text';
import { digitalStations } from '../facts';
import type { Parameters } from '../parameters';
import { defineRule, notAssessed, PASS, violation } from './rule';

export const boundaryLimitDbuVm = ({ protectedFieldDbuVm, boundaryToleranceDb }: Parameters): number =>
  protectedFieldDbuVm + boundaryToleranceDb;

/** Art. 8: the field on the service area's boundary stays within the tolerance of the protected level. */
export const boundaryField = defineRule('station', {
  code: 'BOUNDARY_FIELD',
  article: 8,
  appliesTo: digitalStations,
  needs: [
    ({ boundaryPeak }) => ({ boundaryPeak }),
    notAssessed({
      es: 'No se calculó el campo en el límite del área de servicio.',
      en: "The field on the service area's boundary was not computed.",
    }),
  ],
  check({ boundaryPeak: { fieldDbuVm: value, location }, parameters }) {
    const limit = boundaryLimitDbuVm(parameters);
    if (value <= limit) return PASS;
    const [found, allowed] = [decimal(value, 2), decimal(limit, 2)];
    const place = `${location.latitude.toFixed(4)}, ${location.longitude.toFixed(4)}`;
    const message = {
      es: `El campo en el límite del área de servicio llega a ${found.es} dBµV/m en (${place}); el máximo es ${allowed.es} dBµV/m.`,
      en: `The field on the service area's boundary reaches ${found.en} dBµV/m at (${place}); the limit is ${allowed.en} dBµV/m.`,
    };
    return violation(message, { value, limit, unit: 'dBµV/m' });
  },
});
