import { Ctx, ID, InputType, Resolver } from 'type-graphql';
import type { Context } from '../../platform/graphql/context';
import { Input, InputArgument, QueryFor } from '../../platform/graphql/decorators';
import { LocationInput } from '../../platform/graphql/location';
import { Problems } from '../../platform/problems';
import { checkPathEnds, MAX_ASKED_PATH_KM } from '../reception/path-ends';
import { readSharedInputs } from '../studies/shared-inputs';
import { emitterOf } from '../studies/site-inputs';
import { PathField } from './path-field';
import { checkReceiver, ReceptionInput, timePercentOf } from './receiver.inputs';

@InputType({ description: 'A path from a station to a receiver.' })
class PathFieldInput extends ReceptionInput {
  @Input(() => ID, 'The station.')
  stationId!: string;

  @Input(() => LocationInput, `The receiver, at most ${MAX_ASKED_PATH_KM} km from the station.`)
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
    const { station, point } = await checkPathEnds(context, input, problems);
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
