import { Float, ID, InputType } from 'type-graphql';
import type { Emitter } from '../../engine/stations/emitter';
import { Input, OPTIONAL } from '../../platform/graphql/decorators';
import { LocationInput } from '../../platform/graphql/location';
import type { Problems } from '../../platform/problems';
import { checkBolivianSite } from '../../platform/records/check-location';
import { findReferenced, type Id } from '../../platform/records/find';
import type { ReadContext } from '../../platform/runtime';
import type { Area } from '../../radio/geo/polygon';
import { LICENSE } from '../../register/licenses/license.entity';
import { requireNotVoided } from '../../register/licenses/license.service';
import { SERVICE_AREA } from '../../register/service-areas/service-area.entity';
import { listServiceAreas } from '../../register/service-areas/service-area.service';
import { ANTENNA_HEIGHT_M, AZIMUTH_DEG, checkPattern, checkPower } from '../../register/stations/check-radiation';
import { PatternPointInput, PowerInput } from '../../register/stations/station.inputs';
import { InterferenceDirection } from '../studies/interference-case.entity';

@InputType({
  description: 'A digital station in search of a channel. Give exactly one of serviceAreaId and licenseId.',
})
export class ChannelRankingInput {
  @Input(() => ID, 'The area to serve, under a new licence: every recorded station is a neighbour.', OPTIONAL)
  serviceAreaId?: Id | null;

  @Input(() => ID, 'A licence that would move: its service area is used, and its stations are left out.', OPTIONAL)
  licenseId?: Id | null;

  @Input(() => LocationInput, 'Where the mast stands.')
  location!: LocationInput;

  @Input(() => Float, "The height of the antenna's centre above the ground.")
  antennaHeightM!: number;

  @Input(() => PowerInput, 'Unless given, the highest ERP that Art. 8 allows on each channel.', OPTIONAL)
  power?: PowerInput | null;

  @Input(() => [PatternPointInput], 'The horizontal pattern; with none it is omnidirectional.', OPTIONAL)
  pattern?: PatternPointInput[] | null;

  @Input(() => Float, "Where the pattern's zero points, clockwise from true north: 0 unless given.", OPTIONAL)
  patternRotationDeg?: number | null;

  @Input(() => InterferenceDirection, 'Counts the checks in this direction alone. Both count unless given.', OPTIONAL)
  direction?: InterferenceDirection | null;
}

export interface RankingRequest {
  licenseId: number | null;
  boundary: Area;
  antenna: Omit<Emitter, 'channel' | 'technology' | 'erpDbk'>;
  erpDbk: number | null;
  direction: InterferenceDirection | null;
}

export async function findBoundary(ctx: ReadContext, id: Id, problems: Problems): Promise<Area | undefined> {
  const area = await listServiceAreas(ctx, { id }).getOne();
  if (area) return area.boundary;
  const { es, en } = SERVICE_AREA.noun;
  const shown = JSON.stringify(String(id).slice(0, 40));
  problems.add(
    { es: `no existe ${es} con id ${shown}`, en: `there is no ${en} with id ${shown}` },
    { code: 'NOT_FOUND' },
  );
  return undefined;
}

/** Throws with all that is wrong. */
export async function checkRankingInput(
  ctx: ReadContext,
  input: ChannelRankingInput,
  problems: Problems,
): Promise<RankingRequest> {
  const form = problems.exactlyOne(input, ['serviceAreaId', 'licenseId']);
  const license = form === 'licenseId' ? await findReferenced(ctx, LICENSE, input.licenseId, problems.at(form)) : null;
  if (license) requireNotVoided(license, problems.at('licenseId'));
  const areaId = form === 'serviceAreaId' ? input.serviceAreaId! : license?.serviceAreaId;
  const boundary = areaId === undefined ? undefined : await findBoundary(ctx, areaId, problems.at(form!));
  const antenna = {
    site: checkBolivianSite(input.location, problems.at('location')),
    antennaHeightM: problems.at('antennaHeightM').number(input.antennaHeightM, ANTENNA_HEIGHT_M),
    pattern: checkPattern(input.pattern, problems.at('pattern')),
    patternRotationDeg: problems.at('patternRotationDeg').number(input.patternRotationDeg ?? 0, AZIMUTH_DEG),
  };
  const erpDbk = input.power ? checkPower(input.power, problems.at('power')).erpDbk : null;
  problems.throwIfAny();
  return { licenseId: license?.id ?? null, boundary: boundary!, antenna, erpDbk, direction: input.direction ?? null };
}
