// Warnings that come from the method and from no article.
import { decimal } from '../../language/text';
import { round } from '../../radio/geo/location';
import { TerrainBasis } from '../../radio/propagation/ground';
import { Technology } from '../channels';
import type { Parameters } from '../parameters';
import type { Signal } from '../protection';
import { NO_FIGURES, type Rule, Severity } from './rule';

export const digitalChannel: Rule<{ signal: Signal; parameters: Parameters }> = {
  code: 'DIGITAL_CHANNEL',
  article: null,
  check({ signal: { channel, technology }, parameters }) {
    const { first, last, reserved } = parameters.digitalChannels;
    const isReserved = reserved.includes(channel);
    if (technology !== Technology.DIGITAL || (channel >= first && channel <= last && !isReserved)) return null;
    const message = isReserved
      ? {
          es: `El canal ${channel} está reservado para la radioastronomía.`,
          en: `Channel ${channel} is reserved for radio astronomy.`,
        }
      : {
          es: `El canal ${channel} está fuera de la banda de televisión digital, canales ${first} a ${last}.`,
          en: `Channel ${channel} is outside the digital television band, channels ${first} to ${last}.`,
        };
    return { severity: Severity.WARNING, message, ...NO_FIGURES, value: channel };
  },
};

export const missingTerrain: Rule<{ terrain: TerrainBasis }> = {
  code: 'MISSING_TERRAIN',
  article: null,
  check({ terrain }) {
    if (terrain === TerrainBasis.FULL) return null;
    const message =
      terrain === TerrainBasis.PARTIAL
        ? {
            es: 'Falta terreno a menos de 15 km del sitio; allí el estudio mantiene la última altura conocida.',
            en: 'Terrain is missing within 15 km of the site; there the study holds the last known height.',
          }
        : {
            es: 'No hay terreno cargado en el sitio; el estudio supone terreno llano.',
            en: 'No terrain is loaded at the site; the study assumes level ground.',
          };
    return { severity: Severity.WARNING, message, ...NO_FIGURES };
  },
};

export interface ElevationFacts {
  declaredElevationM: number | null;
  siteElevationM: number | null;
  parameters: Parameters;
}

export const declaredElevation: Rule<ElevationFacts> = {
  code: 'DECLARED_ELEVATION',
  article: null,
  check({ declaredElevationM, siteElevationM, parameters: { elevationToleranceM: limit } }) {
    if (declaredElevationM === null || siteElevationM === null) return null;
    const value = round(Math.abs(declaredElevationM - siteElevationM), 2);
    if (value <= limit) return null;
    const [declared, found] = [decimal(declaredElevationM), decimal(siteElevationM)];
    const message = {
      es: `La cota declarada, ${declared.es} m, difiere en más de ${limit} m de los ${found.es} m del terreno, que son los que usa el estudio. Revise las coordenadas.`,
      en: `The declared elevation, ${declared.en} m, is over ${limit} m from the terrain's ${found.en} m, which the study uses. Check the coordinates.`,
    };
    return { severity: Severity.WARNING, message, value, limit, unit: 'm' };
  },
};
