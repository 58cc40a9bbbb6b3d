import type { Transaction } from '../../../platform/runtime';
import type { Department, ServiceArea } from '../../../register/service-areas/service-area.entity';
import type { ServiceAreaInput } from '../../../register/service-areas/service-area.inputs';
import {
  createServiceArea,
  listServiceAreas,
  updateServiceArea,
} from '../../../register/service-areas/service-area.service';
import { CoverageType } from '../../../regulation/coverage-types';
import { FileError, type Importer, type ImportJob, type ImportRequest } from '../importer';
import { departmentAreas, departmentPropertyOf } from './department-map';
import { DEPARTMENT_PROPERTIES, PropertyReader, readDepartment } from './properties';
import { reportChange } from './report-change';
import { AREA_FILE_OPTIONS, type Features, featuresOf, fitted, soundAreas, unionOfAreas } from './shapes/file-areas';
import type { FileArea } from './shapes/read-areas';

const NAMES = ['name', 'nombre', 'área de servicio', 'service area', 'nombre_mun', 'municipio', 'localidad', 'nom_mun'];
const COVERAGE_TYPES = ['coverageType', 'coverageTy', 'tipo de cobertura', 'tipo cobertura', 'tipo_cober'];

function readCoverageType(text: string): CoverageType {
  const type = Object.values(CoverageType).find(
    (each) => String(each) === text.replace(/^(tipo|type) /i, '').toUpperCase(),
  );
  if (type) return type;
  throw new FileError({ es: 'debe ser A, B, C, D o E', en: 'must be A, B, C, D or E' }, { column: 'coverageType' });
}

/** What neither the file nor an option says is left undefined, so that a recorded area keeps it. */
function inputOf(
  { properties, boundary }: FileArea,
  options: ImportRequest['options'],
  reader: PropertyReader,
): ServiceAreaInput {
  const department =
    options.department ?? reader.text(properties, DEPARTMENT_PROPERTIES, { es: 'Departamento', en: 'Department' });
  const coverageType =
    options.coverageType ?? reader.text(properties, COVERAGE_TYPES, { es: 'Tipo de cobertura', en: 'Coverage type' });
  return {
    name: options.name ?? reader.name(properties, NAMES, options.nameProperty),
    department: department ? readDepartment(department) : undefined,
    coverageType: coverageType ? readCoverageType(coverageType) : undefined,
    boundary,
  };
}

/** Towns in different departments share names. */
async function findArea(tx: Transaction, name: string, department?: Department | null): Promise<ServiceArea | null> {
  const named = await listServiceAreas(tx, {})
    .andWhere('area.folded_name = fold_text(:name)', { name: name.replace(/\0/g, '').trim() })
    .getMany();
  const exact = named.filter((area) => area.department === (department ?? null));
  const found = exact.length > 0 ? exact : named.filter((area) => !department || !area.department);
  if (found.length <= 1) return found[0] ?? null;
  throw new FileError({
    es: `hay ${found.length} áreas de servicio llamadas «${name}»; indique el departamento o cambie sus nombres`,
    en: `${found.length} service areas are named "${name}"; give the department, or rename them`,
  });
}

async function saveArea(
  job: ImportJob,
  tx: Transaction,
  area: FileArea,
  options: ImportRequest['options'],
  reader: PropertyReader,
  savedIds: Set<number>,
): Promise<void> {
  const input = inputOf(area, options, reader);
  const before = await findArea(tx, input.name, input.department);
  if (before && savedIds.has(before.id)) {
    throw new FileError({
      es: `«${input.name}» figura dos veces; cambie un nombre, o una todo el archivo con la opción name`,
      en: `"${input.name}" occurs twice; rename one, or join the whole file with the option name`,
    });
  }
  const after = before
    ? await updateServiceArea(tx, before.id, before.revision, input)
    : await createServiceArea(tx, input);
  savedIds.add(after.id);
  reportChange(job, {
    ...area.place,
    record: 'service area',
    label: after.name,
    before,
    after,
    sourceOf: (field) => reader.sourceOf(area.properties, field),
  });
}

async function joined(areas: FileArea[]): Promise<FileArea[]> {
  return areas.length <= 1 ? areas : [{ place: {}, properties: {}, boundary: await unionOfAreas(areas) }];
}

async function areasOf(job: ImportJob, features: Features): Promise<{ areas: FileArea[]; nameProperty?: string }> {
  const { name, nameProperty } = job.request.options;
  if (name !== undefined) return { areas: await joined(soundAreas(job, features)) };
  const property = departmentPropertyOf(features, nameProperty);
  if (property === undefined) return { areas: soundAreas(job, features), nameProperty };
  return { areas: await departmentAreas(job, features, property), nameProperty: property };
}

export const SERVICE_AREAS_IMPORTER: Importer = {
  kind: 'service-areas',
  description: 'service areas from GeoJSON, TopoJSON, KML, KMZ or a zipped shapefile',
  permission: 'manage',
  options: {
    name: "join all of the file's polygons into one area of this name",
    nameProperty: "the property that holds each area's name",
    department: 'the department of every area',
    coverageType: 'the coverage type of every area, A to E',
    ...AREA_FILE_OPTIONS,
  },
  async run(job) {
    const features = await featuresOf(job);
    const { areas: detailed, nameProperty } = await areasOf(job, features);
    const areas = await fitted(job, detailed);
    const options = { ...job.request.options, nameProperty };
    const reader = new PropertyReader();
    await job.write(async (tx) => {
      const savedIds = new Set<number>();
      for (const [index, area] of areas.entries()) {
        await job.attempt(area.place, () => saveArea(job, tx, area, options, reader, savedIds));
        job.request.onProgress(index + 1, areas.length);
      }
    });
    reader.report(job, features);
  },
};
