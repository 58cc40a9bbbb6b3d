import { Ctx, ID, InputType, Resolver } from 'type-graphql';
import { pathBetween } from '../geo/geodesy';
import type { Context } from '../graphql/context';
import { Input, InputArgument, QueryFor } from '../graphql/decorators';
import { LocationInput } from '../graphql/location';
import { Problems } from '../platform/problems';
import { findReferenced } from '../records/find';
import { STATION } from '../stations/station';
import { readBasis } from '../studies/basis';
import { emitterOf } from '../studies/subject';
import { PathField } from './path-field';
import { checkReception, ReceptionInput, timePercentOf } from './reception';

const MAX_PATH_KM = 150;

@InputType({ description: 'A path from a station to a receiver.' })
class PathFieldInput extends ReceptionInput {
  @Input(() => ID, 'The station.')
  stationId!: string;

  @Input(() => LocationInput, `The receiver, at most ${MAX_PATH_KM} km from the station.`)
  location!: LocationInput;
}

@Resolver()
export class PathFieldResolver {
  @QueryFor(
    'read',
    () => PathField,
    "A station's field at a point, with the terrain between them. An operator asks only of its own stations.",
  )
  async pathField(
    @InputArgument(() => PathFieldInput) input: PathFieldInput,
    @Ctx() context: Context,
  ): Promise<PathField> {
    const problems = new Problems(['input']);
    const station = await findReferenced(context, STATION, input.stationId, problems.at('stationId'));
    const at = problems.at('location');
    const point = {
      latitude: at.at('latitude').number(input.location.latitude, { min: -90, max: 90 }),
      longitude: at.at('longitude').number(input.location.longitude, { min: -180, max: 180 }),
    };
    if (station && at.isSound && pathBetween(station.location, point).distanceKm > MAX_PATH_KM) {
      at.add(
        { es: `está a más de ${MAX_PATH_KM} km de la estación`, en: `is over ${MAX_PATH_KM} km from the station` },
        { code: 'LIMIT_EXCEEDED' },
      );
    }
    const receiver = checkReception(input, problems);
    problems.throwIfAny();

    const emitter = emitterOf(station!);
    const timePercent = timePercentOf(emitter);
    return context.heavy(async () => {
      const { terrainFiles } = await readBasis(context.manager);
      const reception = { ...receiver, timePercent };
      return {
        ...(await context.runtime.threads.run('tracePath', emitter, point, reception, terrainFiles)),
        timePercent,
      };
    });
  }
}
