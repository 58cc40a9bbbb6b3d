import { Any, type SelectQueryBuilder } from 'typeorm';
import type { Problems } from '../../../../platform/problems';
import { Listing } from '../../../../platform/records/find';
import type { ReadContext } from '../../../../platform/runtime';
import type { Area } from '../../../../radio/geo/polygon';
import type { Department } from '../../../../register/service-areas/service-area.entity';
import { FileError } from '../../importer';
import { inThread } from '../shapes/in-thread';
import { Municipality } from './municipality.entity';
import type { MunicipalityFilter } from './municipality.inputs';

const MAX_CODES = 500;

/** A spreadsheet drops the leading zero. */
export function readMunicipalityCode(text: string): string | null {
  return /^0?[1-9]\d{4}$/.test(text.trim()) ? text.trim().padStart(6, '0') : null;
}

export function listMunicipalities(ctx: ReadContext, filter: MunicipalityFilter): SelectQueryBuilder<Municipality> {
  return new Listing(ctx, Municipality, 'municipality')
    .search(`fold_text(concat_ws(' ', municipality.code, municipality.name, municipality.province))`, filter.search)
    .where('municipality.department = ?', filter.department).query;
}

/** Their union, and their department if they share one. */
export async function joinMunicipalities(
  { manager }: ReadContext,
  given: readonly string[],
  problems: Problems,
): Promise<{ boundary: Area; department: Department | null }> {
  if (given.length === 0) problems.add({ es: 'necesita al menos un código', en: 'needs at least one code' });
  const codes = problems.hasAtMost(given, MAX_CODES) ? given.map(readMunicipalityCode) : [];
  const found = await manager.find(Municipality, {
    where: { code: Any(codes.filter((code) => code !== null)) },
    order: { code: 'ASC' },
  });
  for (const [index, code] of codes.entries()) {
    if (found.some((municipality) => municipality.code === code)) continue;
    const shown = JSON.stringify(given[index].slice(0, 40));
    const text = {
      es: `no se cargó un municipio con código ${shown}`,
      en: `no municipality with code ${shown} is loaded`,
    };
    problems.at(index).add(text, { code: 'NOT_FOUND' });
  }
  problems.throwIfAny();
  const boundaries = found.map(({ boundary }) => boundary);
  const boundary = await inThread('joinAreas', boundaries).catch((error: unknown) => {
    if (!(error instanceof FileError)) throw error;
    return problems.fail(error.text, { code: 'LIMIT_EXCEEDED' });
  });
  const [{ department }] = found;
  return { boundary, department: found.every((each) => each.department === department) ? department : null };
}
