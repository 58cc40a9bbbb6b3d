// Finds what a feature or a row says, under any of the names that people give it.
import { Department } from '../../../register/service-areas/service-area.entity';
import { FileError } from '../importer';
import type { Properties } from './shapes/shape';

/** In the order of their INE codes, from 01. */
export const DEPARTMENTS_BY_CODE = [
  Department.CHUQUISACA,
  Department.LA_PAZ,
  Department.COCHABAMBA,
  Department.ORURO,
  Department.POTOSI,
  Department.TARIJA,
  Department.SANTA_CRUZ,
  Department.BENI,
  Department.PANDO,
];

/** Letters and digits only, without accents or case. */
export const keyOf = (name: string): string =>
  name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^a-z0-9]/g, '');

/** The value of the first of the names that has one. */
export function textOf(properties: Properties, names: readonly string[]): string | undefined {
  const texts = new Map<string, string>();
  for (const [name, value] of Object.entries(properties)) {
    const text = typeof value === 'string' || Number.isFinite(value) ? String(value).trim() : '';
    if (text) texts.set(keyOf(name), text);
  }
  return names.map((name) => texts.get(keyOf(name))).find((text) => text !== undefined);
}

export function requiredTextOf(properties: Properties, names: readonly string[], option: string): string {
  const text = textOf(properties, names);
  if (text !== undefined) return text;
  const present = Object.keys(properties).join(', ').slice(0, 300) || '—';
  throw new FileError({
    es: `no tiene valor en ${names[0]}; indique la propiedad con la opción ${option} (tiene: ${present})`,
    en: `it has no value for ${names[0]}; name the property with the option ${option} (it has: ${present})`,
  });
}

export function readDepartment(text: string): Department {
  const key = keyOf(text).replace(/^(departamentode|el)/, '');
  const department = DEPARTMENTS_BY_CODE.find((each, index) => keyOf(each) === key || Number(key) === index + 1);
  if (department) return department;
  const shown = JSON.stringify(text.slice(0, 40));
  throw new FileError(
    { es: `${shown} no es un departamento de Bolivia`, en: `${shown} is not a department of Bolivia` },
    { column: 'department' },
  );
}
