import { decimal } from '../../language/text';
import { Technology } from '../channels';
import { digitalMainStations } from '../facts';
import { areDigitalAndAdjacent } from '../protection';
import { defineRule, NOT_APPLICABLE, PASS, requirement, warning } from './rule';

/** Art. 8 asks for the same study. */
export const technicalStudy = requirement({
  code: 'TECHNICAL_STUDY',
  article: 6,
  appliesTo: digitalMainStations,
  isMet: ({ isTechnicalStudyOnFile }) => isTechnicalStudyOnFile,
  what: { es: 'si el estudio técnico fue presentado', en: 'whether the technical study is on file' },
  unmet: {
    es: 'No se presentó el estudio técnico de la estación principal.',
    en: "The main station's technical study is not on file.",
  },
});

/** Art. 6: digital stations on adjacent channels should stand within 2 km of each other. */
export const adjacentSiting = defineRule('pair', {
  code: 'ADJACENT_CHANNEL_SITING',
  article: 6,
  appliesTo: ({ technology }) => technology === Technology.DIGITAL,
  check({ neighbor, separationKm, isEitherInsideOthersContour, parameters: { adjacentSitingKm }, ...own }) {
    if (!areDigitalAndAdjacent(own, neighbor)) return NOT_APPLICABLE;
    if (separationKm <= adjacentSitingKm || !isEitherInsideOthersContour) return PASS;
    const [lower, upper] = [own.channel, neighbor.channel].sort((a, b) => a - b);
    const [found, allowed] = [decimal(separationKm, 2), decimal(adjacentSitingKm, 2)];
    const message = {
      es: `Las estaciones de los canales adyacentes ${lower} y ${upper} están a ${found.es} km, una dentro del contorno protegido de la otra; se recomiendan ${allowed.es} km como máximo.`,
      en: `The stations on adjacent channels ${lower} and ${upper} are ${found.en} km apart, one inside the other's protected contour; at most ${allowed.en} km is recommended.`,
    };
    return warning(message, { value: separationKm, limit: adjacentSitingKm, unit: 'km' });
  },
});
