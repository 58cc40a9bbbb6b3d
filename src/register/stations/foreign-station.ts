// Neighbouring countries' stations. They take part in interference checks, and owe nothing under Bolivia's rules.
import { Float, InputType, Int } from 'type-graphql';
import { IsNull } from 'typeorm';
import { Input, OPTIONAL } from '../../platform/graphql/decorators';
import { LocationInput } from '../../platform/graphql/location';
import { Problems } from '../../platform/problems';
import type { Id } from '../../platform/records/find';
import type { Transaction } from '../../platform/runtime';
import { FIRST_CHANNEL, LAST_CHANNEL, Technology } from '../../regulation/channels';
import { checkLife } from './check-life';
import { checkFacts, checkStationChanges } from './check-station';
import { Country, Polarization, type StationFacts, StationRole, StationStatus } from './station-facts';
import { type Station, STATION } from './station.entity';
import { PatternPointInput, PowerInput, VerticalPatternPointInput } from './station.inputs';
import { getForChange, saveStation } from './station.service';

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

/** Records one, or changes the one given. Optional fields that are left out stay as they are. */
export async function saveForeignStation(
  tx: Transaction,
  before: Station | null,
  input: ForeignStationInput,
): Promise<Station> {
  const problems = new Problems(['input']);
  const { country, technology } = input;
  if (country === Country.BO) {
    problems
      .at('country')
      .fail({ es: 'una estación boliviana necesita una licencia', en: 'a Bolivian station needs a licence' });
  }
  const channel = problems.at('channel').number(input.channel, { min: FIRST_CHANNEL, max: LAST_CHANNEL });
  const given = input.foreignReference === undefined ? before?.foreignReference : input.foreignReference;
  const foreignReference = problems.at('foreignReference').optionalText(given);
  const twin =
    foreignReference === null
      ? null
      : await tx.manager.findOneBy(STATION.entity, { country, foreignReference, voidedAt: IsNull() });
  if (twin && twin.id !== before?.id) {
    problems
      .at('foreignReference')
      .add(
        { es: `ya es de la estación ${twin.id}`, en: `already belongs to station ${twin.id}` },
        { code: 'CONFLICT' },
      );
  }
  const facts = before
    ? checkStationChanges({ ...before, country }, input, tx.today, problems)
    : checkFacts({ ...input, role: StationRole.MAIN }, country, checkLife(input, null, tx.today, problems), problems);
  problems.throwIfAny();
  const station: StationFacts = {
    ...facts,
    licenseId: null,
    licenseeId: null,
    country,
    foreignReference,
    channel,
    technology,
  };
  return saveStation(tx, before, station);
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
