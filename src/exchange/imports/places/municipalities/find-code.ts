// Finds a municipality's INE code among its properties by their values, since `COD_MUN` may be all of it or its last part.
import { FileError } from '../../importer';
import { keyOf, missingProperty, propertyOf, type PropertyReader, textsOf } from '../properties';
import type { Properties } from '../shapes/shape';
import { readMunicipalityCode } from './municipality.service';

const CODE_NAME = /^(codigo|code|cut|(cod|codigo|id)?(ine|mun[a-z]*)(code|cod|ine)?)$/;
/** Tried only when no property has one of the names above. */
const OTHER_CODE_NAME = /cod|ine|mun/;
const PARTS = [
  ['idep', 'cod_dep', 'cod_depto', 'cod_dpto'],
  ['iprov', 'cod_prov'],
  ['imun', 'cod_mun', 'cod_sec'],
];
const WHOLE = { es: 'Código INE', en: 'INE code' };
const PART = { es: 'Parte del código INE', en: 'Part of the INE code' };

interface Candidate {
  names: string[];
  text: string;
}

const codeIn = ({ text }: Candidate): string | null => readMunicipalityCode(text.replace(/^BO|\.0+$/g, ''));

const shown = (candidates: Candidate[]): string =>
  candidates.map(({ names, text }) => `${names.join(' + ')} = ${JSON.stringify(text.slice(0, 40))}`).join(', ');

function inParts(properties: Properties): Candidate[] {
  const parts = PARTS.flatMap((names) => {
    const part = propertyOf(properties, names);
    return part && /^\d\d?$/.test(part[1]) ? [part] : [];
  });
  if (parts.length < PARTS.length) return [];
  return [{ names: parts.map(([name]) => name), text: parts.map(([, text]) => text.padStart(2, '0')).join('') }];
}

function candidatesOf(properties: Properties, codeProperty: string | undefined): Candidate[] {
  const named = (fits: (key: string) => boolean): Candidate[] =>
    textsOf(properties).flatMap(([name, text]) => (fits(keyOf(name)) ? [{ names: [name], text }] : []));
  if (codeProperty) return named((key) => key === keyOf(codeProperty));
  const usual = [...named((key) => CODE_NAME.test(key)).filter(({ text }) => /\d/.test(text)), ...inParts(properties)];
  return usual.some(codeIn) ? usual : [...usual, ...named((key) => OTHER_CODE_NAME.test(key)).filter(codeIn)];
}

export function findCode(properties: Properties, codeProperty: string | undefined, reader: PropertyReader): string {
  const candidates = candidatesOf(properties, codeProperty);
  if (candidates.length === 0) throw missingProperty(properties, codeProperty || 'código INE', 'codeProperty');
  const fitting = candidates.filter(codeIn);
  if (fitting.length === 0) {
    throw new FileError({
      es: `${shown(candidates)} no es un código INE de seis dígitos, como 020101; indique la propiedad con la opción codeProperty`,
      en: `${shown(candidates)} is not an INE code of six digits, such as 020101; name the property with the option codeProperty`,
    });
  }
  if (new Set(fitting.map(codeIn)).size > 1) {
    throw new FileError({
      es: `tiene códigos INE que no coinciden (${shown(fitting)}); elija uno con la opción codeProperty`,
      en: `it has INE codes that disagree (${shown(fitting)}); choose one with the option codeProperty`,
    });
  }
  for (const { names } of fitting) for (const name of names) reader.note(name, names.length > 1 ? PART : WHOLE);
  return codeIn(fitting[0])!;
}
