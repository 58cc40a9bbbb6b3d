import { decimal } from '../../language/text';
import { digitalStations } from '../facts';
import type { Parameters } from '../parameters';
import { defineRule, notAssessed, PASS, violation } from './rule';

export const boundaryLimitDbuVm = ({ protectedFieldDbuVm, boundaryToleranceDb }: Parameters): number =>
  protectedFieldDbuVm + boundaryToleranceDb;

/** Assumed: a mast far enough outside would keep the field on the boundary low, while it serves somewhere else. */
export const mastInServiceArea = defineRule('station', {
  code: 'MAST_OUTSIDE_AREA',
  article: 8,
  appliesTo: digitalStations,
  check({ outsideAreaKm: value }) {
    if (value === 0) return PASS;
    const found = decimal(value, 3);
    const message = {
      es: `La torre está ${found.es} km fuera del área de servicio de su licencia.`,
      en: `The mast stands ${found.en} km outside its licence's service area.`,
    };
    return violation(message, { value, limit: 0, unit: 'km' });
  },
});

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
