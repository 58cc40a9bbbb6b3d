// A map of departments names each feature only by its department, and often draws lakes and islands as features too.
import type { ImportJob } from '../importer';
import { DEPARTMENT_PROPERTIES, departmentOf, keyOf, propertyOf, textsOf } from './properties';
import { type Features, labelsOf, soundAreas, unionOfAreas } from './shapes/file-areas';
import type { FileArea, FileFeature } from './shapes/read-areas';

const departmentIn = ({ properties }: FileFeature, property: string): string | undefined =>
  departmentOf(propertyOf(properties, [property])?.[1] ?? '');

/**
 * The property that names the departments, if the features are departments. Unless the user names it, any other words
 * in the file, or many features to a department, show that they are something smaller.
 */
export function departmentPropertyOf(features: FileFeature[], nameProperty: string | undefined): string | undefined {
  const texts = features.flatMap(({ properties }) => textsOf(properties));
  const [property] = texts.find(([name]) => DEPARTMENT_PROPERTIES.map(keyOf).includes(keyOf(name))) ?? [];
  if (property === undefined) return undefined;
  const departments = features.flatMap((feature) => departmentIn(feature, property) ?? []);
  if (nameProperty) return keyOf(nameProperty) === keyOf(property) && departments.length > 0 ? property : undefined;
  const hasWords = ([, text]: string[]): boolean => /\p{L}{3}/u.test(text);
  const worded = new Set(texts.filter(hasWords).map(([name]) => name));
  const distinctCount = new Set(departments).size;
  const isPlain = worded.size === 1 && worded.has(property);
  return isPlain && distinctCount > 1 && departments.length < 1.5 * distinctCount ? property : undefined;
}

/** One area for each department. */
export async function departmentAreas(job: ImportJob, features: Features, property: string): Promise<FileArea[]> {
  const others = features.filter((feature) => !departmentIn(feature, property));
  if (others.length > 0) {
    job.notice({
      es: `se leyó como un mapa de departamentos, y se omitió lo que no es uno: ${labelsOf(others)}`,
      en: `read as a map of departments, leaving out what is not one: ${labelsOf(others)}`,
    });
  }
  const areas = soundAreas(
    job,
    features.filter((feature) => departmentIn(feature, property)),
  );
  const joined: FileArea[] = [];
  for (const department of new Set(areas.map((area) => departmentIn(area, property)))) {
    const parts = areas.filter((area) => departmentIn(area, property) === department);
    if (parts.length > 1) {
      job.notice({
        es: `se unieron en un área los elementos de un mismo departamento: ${labelsOf(parts)}`,
        en: `the features of one department were joined into one area: ${labelsOf(parts)}`,
      });
    }
    joined.push({ ...parts[0], boundary: await unionOfAreas(parts) });
  }
  return joined;
}
