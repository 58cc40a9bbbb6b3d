import { Ctx, ID, InputType, Resolver } from 'type-graphql';
import type { Context } from '../../platform/graphql/context';
import { Input, InputArgument, QueryFor } from '../../platform/graphql/decorators';
import { LocationInput } from '../../platform/graphql/location';
import { Problems } from '../../platform/problems';
import { findReferenced } from '../../platform/records/find';
import { pathBetween } from '../../radio/geo/geodesy';
import { requireStationNotVoided } from '../../register/stations/check-station';
import { STATION } from '../../register/stations/station.entity';
import { readSharedInputs } from '../studies/shared-inputs';
import { emitterOf } from '../studies/site-inputs';
import { PathField } from './path-field';
import { checkReceiver, ReceptionInput, timePercentOf } from './receiver.inputs';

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
    if (station) requireStationNotVoided(station, problems.at('stationId'));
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
    const given = checkReceiver(input, problems);
    problems.throwIfAny();

    const emitter = emitterOf(station!);
    const timePercent = timePercentOf(emitter);
    return context.heavy(async () => {
      const { terrainFiles } = await readSharedInputs(context.manager);
      return {
        ...(await context.runtime.threads.run('tracePath', emitter, point, { ...given, timePercent }, terrainFiles)),
        timePercent,
      };
    });
  }
}
