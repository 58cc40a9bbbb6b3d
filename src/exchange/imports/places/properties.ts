// Finds what a feature or a row says, under any of the names that people give it.
import type { Text } from '../../../language/text';
import { Department } from '../../../register/service-areas/service-area.entity';
import { FileError, type ImportJob } from '../importer';
import type { Source } from './report-change';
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

export const DEPARTMENT_PROPERTIES = [
  'department',
  'departamento',
  'departamen',
  'nombre_dep',
  'nom_dep',
  'depto',
  'dpto',
];

export type Property = [name: string, text: string];

/** The properties that have a value. */
export function textsOf(properties: Properties): Property[] {
  return Object.entries(properties).flatMap(([name, value]): Property[] => {
    const text = typeof value === 'string' || Number.isFinite(value) ? String(value).trim() : '';
    return text ? [[name, text]] : [];
  });
}

/** The first of the names that has a value. */
export function propertyOf(properties: Properties, names: readonly string[]): Property | undefined {
  const byKey = new Map(textsOf(properties).map((property) => [keyOf(property[0]), property]));
  return names.map((name) => byKey.get(keyOf(name))).find((property) => property !== undefined);
}

export function missingProperty(properties: Properties, name: string, option: string): FileError {
  const present = Object.keys(properties).join(', ').slice(0, 300) || '—';
  return new FileError({
    es: `no tiene valor en ${name}; indique la propiedad con la opción ${option} (tiene: ${present})`,
    en: `it has no value for ${name}; name the property with the option ${option} (it has: ${present})`,
  });
}

/** Reads features' properties, and remembers what each was taken as. */
export class PropertyReader {
  private readonly uses = new Map<string, Map<string, Text>>();

  private readonly sources = new WeakMap<Properties, Map<string, Source>>();

  note(name: string, takenAs: Text): void {
    this.uses.set(name, (this.uses.get(name) ?? new Map<string, Text>()).set(takenAs.en, takenAs));
  }

  text(properties: Properties, names: readonly string[], takenAs: Text): string | undefined {
    const [name, text] = propertyOf(properties, names) ?? [];
    if (name === undefined) return undefined;
    this.note(name, takenAs);
    const sources = this.sources.get(properties) ?? new Map<string, Source>();
    this.sources.set(properties, sources.set(keyOf(takenAs.en), { column: name, cell: text }));
    return text;
  }

  /** The property that gave a record's field: what was taken as "Coverage type" gave `coverageType`. */
  sourceOf(properties: Properties, field: string): Source | undefined {
    return this.sources.get(properties)?.get(keyOf(field));
  }

  name(properties: Properties, names: readonly string[], nameProperty: string | undefined): string {
    const text = this.text(properties, nameProperty ? [nameProperty] : names, { es: 'Nombre', en: 'Name' });
    if (text === undefined) throw missingProperty(properties, nameProperty || names[0], 'nameProperty');
    return text;
  }

  report(job: ImportJob, features: { properties: Properties }[]): void {
    for (const column of new Set(features.flatMap(({ properties }) => Object.keys(properties)))) {
      const uses = [...(this.uses.get(column)?.values() ?? [])];
      const inWords = (language: keyof Text): string => uses.map((use) => use[language]).join(', ');
      job.column({ column, takenAs: uses.length > 0 ? { es: inWords('es'), en: inWords('en') } : null });
    }
  }
}

export function departmentOf(text: string): Department | undefined {
  const key = keyOf(text).replace(/^(departamentode|el)/, '');
  return DEPARTMENTS_BY_CODE.find((each, index) => keyOf(each) === key || Number(key) === index + 1);
}

export function readDepartment(text: string): Department {
  const department = departmentOf(text);
  if (department) return department;
  const shown = JSON.stringify(text.slice(0, 40));
  throw new FileError(
    { es: `${shown} no es un departamento de Bolivia`, en: `${shown} is not a department of Bolivia` },
    { column: 'department' },
  );
}
