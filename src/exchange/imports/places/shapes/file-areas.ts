// What the importers of areas share: choosing a file's features, and fitting their boundaries to a record.
import type { Text } from '../../../../language/text';
import { MAX_BOUNDARY_VERTICES } from '../../../../radio/geo/boundary';
import { type Area, vertexCountOf } from '../../../../radio/geo/polygon';
import { FileError, type ImportJob } from '../../importer';
import { keyOf, textsOf } from '../properties';
import { inThread } from './in-thread';
import type { FileArea, FileAreas, FileFeature } from './read-areas';

const MAX_NAMED = 20;

export const UTM_ZONE_OPTION = { utmZone: '19, 20 or 21, for a file in UTM that does not declare its zone' };

export const AREA_FILE_OPTIONS = {
  only: 'the features to take, as in "Tarija; COD_DEP=8; #3": a value, a property and its value, or a position',
  leaveOut: 'the features to leave out, written as for only',
  ...UTM_ZONE_OPTION,
};

export type Features = FileAreas['features'];

/** Enough to find it in a GIS. */
function labelOf({ place, properties }: FileFeature): string {
  const worded = textsOf(properties).filter(([, text]) => /^\p{L}{2}/u.test(text));
  const [, text = ''] = worded.find(([name]) => /^(nom|name|muni)/i.test(name)) ?? worded[0] ?? [];
  return `#${place.row} ${text.slice(0, 40)}`.trim();
}

export const labelsOf = (features: FileFeature[]): string =>
  features.slice(0, MAX_NAMED).map(labelOf).join(', ') + (features.length > MAX_NAMED ? '…' : '');

function isNamedBy(item: string, { place, properties }: FileFeature): boolean {
  if (/^#\d+$/.test(item)) return place.row === Number(item.slice(1));
  const [value, property] = item.split('=').reverse().map(keyOf);
  return textsOf(properties).some(([name, text]) => keyOf(text) === value && (!property || keyOf(name) === property));
}

function namedIn(option: string, list: string, features: Features): Set<FileFeature> {
  const items = list.split(';').map((item) => item.trim());
  return new Set(
    items.filter(Boolean).flatMap((item) => {
      const found = features.filter((feature) => isNamedBy(item, feature));
      if (found.length > 0) return found;
      throw new FileError({
        es: `en la opción ${option}, «${item.slice(0, 80)}» no es ningún elemento; sepárelos con «;» (hay: ${labelsOf(features)})`,
        en: `in the option ${option}, "${item.slice(0, 80)}" is no feature; separate them with ";" (there are: ${labelsOf(features)})`,
      });
    }),
  );
}

/** The features with polygons that the options let through, sound or not. */
export async function featuresOf(job: ImportJob): Promise<Features> {
  const { only, leaveOut = '', utmZone } = job.request.options;
  const { features, skippedCount, notices } = await inThread('readAreas', job.request.bytes, utmZone);
  for (const notice of notices) job.notice(notice);
  if (skippedCount > 0) {
    job.notice({
      es: `elementos omitidos por no tener polígonos: ${skippedCount}`,
      en: `features left out because they have no polygon: ${skippedCount}`,
    });
  }
  const wanted = only === undefined ? new Set(features) : namedIn('only', only, features);
  for (const feature of namedIn('leaveOut', leaveOut, features)) wanted.delete(feature);
  if (wanted.size === 0) {
    throw new FileError({
      es: 'las opciones only y leaveOut no dejan ningún elemento',
      en: 'the options only and leaveOut leave no feature',
    });
  }
  const rest = features.filter((feature) => !wanted.has(feature));
  if (rest.length > 0) {
    job.notice({
      es: `elementos omitidos por las opciones: ${rest.length} (${labelsOf(rest)})`,
      en: `features left out by the options: ${rest.length} (${labelsOf(rest)})`,
    });
  }
  return features.filter((feature) => wanted.has(feature));
}

/** The others become the import's problems. */
export function soundAreas(job: ImportJob, features: Features): FileArea[] {
  return features.flatMap((feature) => {
    if ('boundary' in feature) return [feature];
    const { fault, place } = feature;
    const text: Text = {
      es: `${fault.es}; corrija el elemento ${labelOf(feature)}, u omítalo con la opción leaveOut=#${place.row}`,
      en: `${fault.en}; correct feature ${labelOf(feature)}, or pass it over with the option leaveOut=#${place.row}`,
    };
    job.problem(text, { ...place, column: 'boundary' });
    return [];
  });
}

async function fittedBoundary(job: ImportJob, { boundary, place }: FileArea): Promise<Area> {
  const count = vertexCountOf(boundary);
  if (count <= MAX_BOUNDARY_VERTICES) return boundary;
  const simplified = await inThread('simplify', boundary, MAX_BOUNDARY_VERTICES);
  if (!simplified) {
    throw new FileError({
      es: `tiene ${count} vértices y no se pudo simplificar a ${MAX_BOUNDARY_VERTICES}; quite islas o huecos pequeños`,
      en: `it has ${count} vertices and could not be simplified to ${MAX_BOUNDARY_VERTICES}; remove small islands or holes`,
    });
  }
  const [kept, { toleranceM }] = [vertexCountOf(simplified.boundary), simplified];
  job.notice(
    {
      es: `se simplificó de ${count} a ${kept} vértices, con una tolerancia de ${String(toleranceM).replace('.', ',')} m, porque el límite es ${MAX_BOUNDARY_VERTICES}`,
      en: `simplified from ${count} to ${kept} vertices, with a tolerance of ${toleranceM} m, because the limit is ${MAX_BOUNDARY_VERTICES}`,
    },
    place,
  );
  return simplified.boundary;
}

/** Call it after any joining, since neighbours that are simplified apart no longer meet. */
export async function fitted(job: ImportJob, areas: FileArea[]): Promise<FileArea[]> {
  const result: FileArea[] = [];
  for (const area of areas) {
    const boundary = await job.attempt(area.place, () => fittedBoundary(job, area));
    if (boundary) result.push({ ...area, boundary });
  }
  return result;
}

export async function unionOfAreas(areas: FileArea[]): Promise<Area> {
  const boundaries = areas.map(({ boundary }) => boundary);
  return areas.length === 1 ? boundaries[0] : inThread('joinAreas', boundaries);
}
