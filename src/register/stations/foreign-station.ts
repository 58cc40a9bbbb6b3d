// Neighbouring countries' stations. They take part in interference checks, and owe nothing under Bolivia's rules.
import { Float, InputType, Int } from 'type-graphql';
import { Any, IsNull } from 'typeorm';
import { Input, OPTIONAL } from '../../platform/graphql/decorators';
import { LocationInput } from '../../platform/graphql/location';
import { Problems } from '../../platform/problems';
import type { Id } from '../../platform/records/find';
import { type RecordService, saveOne, type SaveRequest } from '../../platform/records/record-service';
import type { Transaction } from '../../platform/runtime';
import type { CalendarDate } from '../../regulation/calendar';
import { FIRST_CHANNEL, LAST_CHANNEL, Technology } from '../../regulation/channels';
import { checkLife } from './check-life';
import { checkFacts, checkStationChanges } from './check-station';
import { Country, Polarization, type StationFacts, StationRole, StationStatus } from './station-facts';
import { type Station, STATION } from './station.entity';
import { PatternPointInput, PowerInput, VerticalPatternPointInput } from './station.inputs';
import { getForChange } from './station.service';

@InputType({ description: "A neighbouring country's station. It has a channel of its own, and no licence." })
export class ForeignStationInput {
  @Input(() => Country, 'Any but Bolivia.') country!: Country;
  @Input(() => String, "Its id in that country's register, by which an import finds it again.", OPTIONAL)
  foreignReference?: string | null;
  @Input(() => String, 'Its name.') name!: string;
  @Input(() => Int, 'Its channel, 2 to 69.') channel!: number;
  @Input(() => Technology, 'Digital or analog.') technology!: Technology;
  @Input(() => LocationInput, 'Where its mast stands.') location!: LocationInput;
  @Input(() => Float, "The height of the antenna's centre above the ground.") antennaHeightM!: number;
  @Input(() => PowerInput, 'Its power in the strongest direction.') power!: PowerInput;
  @Input(() => StationStatus, 'A new one is AUTHORIZED unless given.', OPTIONAL) status?: StationStatus | null;
  @Input(() => Polarization, "The antenna's polarization.", OPTIONAL) polarization?: Polarization | null;
  @Input(() => [PatternPointInput], 'The horizontal pattern; with none it is omnidirectional.', OPTIONAL) pattern?:
    PatternPointInput[] | null;
  @Input(() => Float, "Where the pattern's zero points.", OPTIONAL) patternRotationDeg?: number | null;
  @Input(() => [VerticalPatternPointInput], 'The vertical pattern, with its electrical tilt.', OPTIONAL)
  verticalPattern?: VerticalPatternPointInput[] | null;
}

export type ForeignStationRequest = SaveRequest<Station, ForeignStationInput>;

const keyOf = (country: Country, reference: string | null): string => `${country}#${reference}`;

function readReference({ before, input }: ForeignStationRequest, problems: Problems): string | null {
  return problems.optionalText(
    input.foreignReference === undefined ? before?.foreignReference : input.foreignReference,
  );
}

/** `twinIds` are those of the stations that have a reference, by `keyOf`. */
function checkForeignStation(
  request: ForeignStationRequest,
  twinIds: Map<string, number>,
  today: CalendarDate,
): StationFacts {
  const { before, input } = request;
  const problems = new Problems(['input']);
  const { country, technology } = input;
  if (country === Country.BO) {
    problems
      .at('country')
      .fail({ es: 'una estación boliviana necesita una licencia', en: 'a Bolivian station needs a licence' });
  }
  const channel = problems.at('channel').number(input.channel, { min: FIRST_CHANNEL, max: LAST_CHANNEL });
  const foreignReference = readReference(request, problems.at('foreignReference'));
  const twinId = foreignReference === null ? undefined : twinIds.get(keyOf(country, foreignReference));
  if (twinId && twinId !== before?.id) {
    problems
      .at('foreignReference')
      .add({ es: `ya es de la estación ${twinId}`, en: `already belongs to station ${twinId}` }, { code: 'CONFLICT' });
  }
  const facts = before
    ? checkStationChanges({ ...before, country }, input, today, problems)
    : checkFacts({ ...input, role: StationRole.MAIN }, country, checkLife(input, null, today, problems), problems);
  problems.throwIfAny();
  return { ...facts, licenseId: null, licenseeId: null, country, foreignReference, channel, technology };
}

export const FOREIGN_STATION_SERVICE: RecordService<Station, ForeignStationRequest> = {
  kind: STATION,
  claimsOf(request) {
    const { before, input } = request;
    const reference = readReference(request, new Problems());
    return [
      ...(reference ? [keyOf(input.country, reference)] : []),
      ...(before
        ? [String(before.id), ...(before.foreignReference ? [keyOf(before.country, before.foreignReference)] : [])]
        : []),
    ];
  },
  async prepare(tx, requests) {
    const references = requests.flatMap((request) => {
      const problems = new Problems();
      const reference = readReference(request, problems);
      return reference && problems.isSound ? [reference] : [];
    });
    const countries = [...new Set(requests.map(({ input }) => input.country))];
    const twins = await tx.manager.find(STATION.entity, {
      select: { id: true, country: true, foreignReference: true },
      where: { country: Any(countries), foreignReference: Any(references), voidedAt: IsNull() },
    });
    const twinIds = new Map(twins.map(({ id, country, foreignReference }) => [keyOf(country, foreignReference), id]));
    return (request) => checkForeignStation(request, twinIds, tx.today);
  },
};

/** Records one, or changes the one given. Optional fields that are left out stay as they are. */
export function saveForeignStation(
  tx: Transaction,
  before: Station | null,
  input: ForeignStationInput,
): Promise<Station> {
  return saveOne(tx, FOREIGN_STATION_SERVICE, { before, input });
}

export async function updateForeignStation(
  tx: Transaction,
  id: Id,
  expectedRevision: number,
  input: ForeignStationInput,
): Promise<Station> {
  const station = await getForChange(tx, id, expectedRevision);
  if (station.licenseId !== null)
    new Problems(['id']).fail({ es: 'es una estación boliviana', en: 'is a Bolivian station' });
  return saveForeignStation(tx, station, input);
}
