import type { SelectQueryBuilder } from 'typeorm';
import { idsWrittenSince } from '../../platform/database/change-stamps';
import { givenFields, Problems } from '../../platform/problems';
import { checkBolivianSite, outsideBolivia } from '../../platform/records/check-location';
import { getOwn, type Id, Listing } from '../../platform/records/find';
import type { Values } from '../../platform/records/record';
import { changeRecord, createRecord, requireRevision } from '../../platform/records/save';
import type { ReadContext, Transaction } from '../../platform/runtime';
import { BOLIVIA, isInBolivia } from '../../radio/geo/bolivia';
import { BoundaryError, readBoundary } from '../../radio/geo/boundary';
import { boundsAround, boundsOverlap, expandBounds, round } from '../../radio/geo/location';
import { type Area, areaKm2, boundsOf, circle, contains, locationOf, polygonsOf } from '../../radio/geo/polygon';
import { TABLE_3 } from '../../regulation/coverage-types';
import { SERVICE_AREA, ServiceArea } from './service-area.entity';
import type { ServiceAreaChanges, ServiceAreaFilter, ServiceAreaInput } from './service-area.inputs';

/** A circle around a border town reaches abroad, but no boundary goes farther than this past the country's extremes. */
const ABROAD_KM = 200;
const NEAR_BOLIVIA = expandBounds(boundsOf(BOLIVIA), ABROAD_KM);
const PROBED_VERTICES = 100;

function checkBoundary(given: unknown, problems: Problems): Area | null {
  try {
    const boundary = readBoundary(given);
    const vertices = polygonsOf(boundary).flat(2).map(locationOf);
    const stray = vertices.find((vertex) => !boundsOverlap(boundsAround(vertex, 0), NEAR_BOLIVIA));
    const step = Math.ceil(vertices.length / PROBED_VERTICES);
    const meetsBolivia = (): boolean =>
      vertices.some((vertex, index) => index % step === 0 && isInBolivia(vertex)) ||
      polygonsOf(BOLIVIA)[0][0].some((position, index) => index % 20 === 0 && contains(boundary, locationOf(position)));
    if (stray || !meetsBolivia()) problems.add(outsideBolivia(stray ?? vertices[0]));
    return boundary;
  } catch (error) {
    if (!(error instanceof BoundaryError)) throw error;
    problems.add(error.text);
    return null;
  }
}

function checkServiceArea(given: ServiceAreaChanges, problems: Problems): Values<ServiceArea> {
  const name = problems.at('name').text(given.name);
  const analogSwitchOffOn = problems.at('analogSwitchOffOn').optionalDate(given.analogSwitchOffOn);
  const coverageType = given.coverageType ?? null;
  const shape = problems.exactlyOne(given, ['boundary', 'center']);
  const center = shape === 'center' ? checkBolivianSite(given.center, problems.at('center')) : null;
  if (center && !coverageType) {
    problems
      .at('coverageType')
      .add({ es: 'es obligatorio con un centro', en: 'is required with a center' }, { article: 11 });
  }
  const drawn = shape === 'boundary' ? checkBoundary(given.boundary, problems.at('boundary')) : null;
  problems.throwIfAny();
  const boundary = drawn ?? circle(center!, TABLE_3[coverageType!].radiusKm);
  const department = given.department ?? null;
  return { name, department, coverageType, center, boundary, areaKm2: round(areaKm2(boundary), 3), analogSwitchOffOn };
}

export async function createServiceArea(tx: Transaction, input: ServiceAreaInput): Promise<ServiceArea> {
  return createRecord(tx, SERVICE_AREA, checkServiceArea(input, new Problems(['input'])));
}

export async function updateServiceArea(
  tx: Transaction,
  id: Id,
  expectedRevision: number,
  changes: ServiceAreaChanges,
): Promise<ServiceArea> {
  const area = await getOwn(tx, SERVICE_AREA, id);
  requireRevision(area, expectedRevision);
  const { center, boundary, ...rest } = area;
  const keptShape = center ? { center } : { boundary };
  const given = { ...rest, ...givenFields(changes), ...(!changes.center && !changes.boundary && keptShape) };
  return changeRecord(tx, SERVICE_AREA, area, checkServiceArea(given, new Problems(['changes'])));
}

/** An area is new to an operator when a licence for it is. */
const AREAS_OF_CHANGED_LICENSES = `SELECT service_area_id FROM licenses
  WHERE licensee_id = :operatorId AND id IN (${idsWrittenSince('licenses')})`;

export function listServiceAreas(
  ctx: ReadContext,
  filter: ServiceAreaFilter & { id?: Id },
): SelectQueryBuilder<ServiceArea> {
  return new Listing(ctx, ServiceArea, 'area')
    .forOperator('area.id IN (SELECT service_area_id FROM licenses WHERE licensee_id = ? AND voided_at IS NULL)')
    .records(filter, AREAS_OF_CHANGED_LICENSES)
    .whereId('area.id = ?', filter.id)
    .inBounds('area.bounding_box && ?', filter.bounds)
    .search('area.folded_name', filter.search)
    .where('area.department = ?', filter.department)
    .where('area.coverage_type = ?', filter.coverageType)
    .query.setParameter('operatorId', ctx.actor.licenseeId);
}
