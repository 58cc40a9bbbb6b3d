// A GeoTIFF does not say what its cells measure. These are the signs that they are not counts of people.
import type { Text } from '../../../../../language/text';
import { FileError } from '../../../importer';
import { type CellFacts, MAX_PEOPLE_PER_KM2 } from './sum-cells';

/** WorldPop's density files have `_pd_` in their names. */
const DENSITY_WORDS = /densi|(^|[_\W])pd[_\W]|(per|por|hab)[_ /]?(sq[_ ]?)?km|\/km/i;
const OTHER_WORDS = /(^|[_\W])(dem|mde|dtm|dsm|srtm|nasadem|elevation|elevaci[oó]n|smod|built)([_\W]|$)/i;
/** Bolivia's ground, with room to spare. */
const [LOWEST_M, HIGHEST_M] = [60, 6700];
const LEAST_TELLING_CELLS = 100;

function doubt({ es, en }: Text): FileError {
  return new FileError({
    es: `${es}. Si sus celdas son personas, indique la opción cellValues=people; si son personas por km², cellValues=density`,
    en: `${en}. If its cells are people, give the option cellValues=people; if people per km², cellValues=density`,
  });
}

/** `words` are the file's name and what its tags say of it. */
export function refuseDoubtfulWords(words: string): void {
  if (DENSITY_WORDS.test(words))
    throw doubt({ es: 'su nombre o descripción indica densidad', en: 'its name or description says density' });
  const other = OTHER_WORDS.exec(words)?.[2];
  if (!other) return;
  throw doubt({
    es: `su nombre o descripción («${other}») indica elevaciones u otra cosa que no es población`,
    en: `its name or description ("${other}") says elevation, or something else that is not population`,
  });
}

export function refuseDoubtfulValues(
  { valueCount, least, most, people, crowdedPeople }: CellFacts,
  bits: number,
): void {
  if (valueCount >= LEAST_TELLING_CELLS && least >= LOWEST_M && most <= HIGHEST_M) {
    const [from, to] = [Math.round(least), Math.round(most)];
    throw doubt({
      es: `parece un archivo de elevaciones: todas sus celdas valen entre ${from} y ${to}, y ninguna está casi vacía`,
      en: `it looks like an elevation file: all its cells are from ${from} to ${to}, and none is nearly empty`,
    });
  }
  if (crowdedPeople > people / 2) {
    throw doubt({
      es: `parece de densidad o de elevaciones: leído como personas, la mayoría viviría a más de ${MAX_PEOPLE_PER_KM2} por km²`,
      en: `it looks like density or elevation: read as people, most would live at over ${MAX_PEOPLE_PER_KM2} per km²`,
    });
  }
  if (bits <= 8) {
    throw doubt({
      es: 'tiene 8 bits por celda, como una imagen o un mapa de clases',
      en: 'it has 8 bits to a cell, like a picture or a map of classes',
    });
  }
}
