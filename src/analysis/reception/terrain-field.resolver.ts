import { Ctx, Float, ID, InputType, Resolver } from 'type-graphql';
import type { Context } from '../../platform/graphql/context';
import { Input, InputArgument, OPTIONAL, QueryFor } from '../../platform/graphql/decorators';
import { LocationInput } from '../../platform/graphql/location';
import { Problems } from '../../platform/problems';
import { listStations } from '../../register/stations/station.service';
import { protectedLevel } from '../../regulation/protection';
import { readSharedInputs } from '../studies/shared-inputs';
import { checkPathEnds, MAX_ASKED_PATH_KM, RECEIVER_HEIGHT_M } from './path-ends';
import { terrainEmitterOf } from './terrain-emitter';
import { TerrainField } from './terrain-field';
import { antennaNotesOf, pathBasisOf } from './terrain-notes';

@InputType({ description: 'A path from a station to a receiver.' })
class TerrainFieldInput {
  @Input(() => ID, 'The station.')
  stationId!: string;

  @Input(() => LocationInput, `The receiver, at most ${MAX_ASKED_PATH_KM} km from the station.`)
  location!: LocationInput;

  @Input(
    () => Float,
    'Above the ground, 1 to 100. Unless given, the parameter reception.receiverHeightM, which starts at 10.',
    OPTIONAL,
  )
  receiverHeightM?: number | null;

  @Input(() => Float, "1 to 50, or 90 for Art. 12's 2 E(50) - E(10). The protected contour's unless given.", OPTIONAL)
  timePercent?: number | null;
}

function checkTimePercent(given: number | null, problems: Problems): number | null {
  if (given !== null && given !== 90 && !(given >= 1 && given <= 50)) {
    problems.add({
      es: 'debe estar entre 1 y 50, que es lo que abarca UIT-R P.1812, o ser 90 (Art. 12)',
      en: 'must be from 1 to 50, which is what ITU-R P.1812 covers, or else 90 (Art. 12)',
    });
  }
  return given;
}

@Resolver()
export class TerrainFieldResolver {
  @QueryFor(
    'read',
    () => TerrainField,
    "A station's field at a point, by ITU-R P.1812 and with its patterns. An operator asks only of its own stations and of foreign ones.",
  )
  async terrainField(
    @InputArgument(() => TerrainFieldInput) input: TerrainFieldInput,
    @Ctx() context: Context,
  ): Promise<TerrainField> {
    const problems = new Problems(['input']);
    const foreign = await listStations(context, { id: input.stationId })
      .andWhere('station.license_id IS NULL')
      .getOne();
    const { station, point } = await checkPathEnds(context, input, problems, foreign);
    const givenHeightM = problems.at('receiverHeightM').optionalNumber(input.receiverHeightM, RECEIVER_HEIGHT_M);
    const givenPercent = checkTimePercent(input.timePercent ?? null, problems.at('timePercent'));
    problems.throwIfAny();

    const emitter = terrainEmitterOf(station!);
    return context.heavy(async () => {
      const sharedInputs = await readSharedInputs(context.manager);
      const { parameters, terrainFiles } = sharedInputs;
      const timePercent = givenPercent ?? protectedLevel(emitter, parameters).timePercent;
      const place = { ...point, heightM: givenHeightM ?? parameters.reception.receiverHeightM };
      const path = await context.runtime.threads.run('traceTerrainPath', emitter, place, timePercent, sharedInputs);
      return {
        ...path,
        timePercent,
        receiverHeightM: place.heightM,
        loss: path.parts && { ...path.parts, timePercent: Math.min(timePercent, 50) },
        basis: pathBasisOf(path, terrainFiles, antennaNotesOf(station!)),
      };
    });
  }
}
