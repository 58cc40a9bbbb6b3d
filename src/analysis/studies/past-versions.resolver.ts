import { Ctx, ObjectType, Resolver } from 'type-graphql';
import { type EntityManager, LessThanOrEqual } from 'typeorm';
import { ifOwn } from '../../platform/actor';
import type { Context } from '../../platform/graphql/context';
import { Argument, IdArgument, Open, OPTIONAL, Owned, QueryFor } from '../../platform/graphql/decorators';
import { DateTimeScalar } from '../../platform/graphql/scalars';
import { findOwn } from '../../platform/records/find';
import { recordAt } from '../../platform/records/record-at';
import { LICENSE, LicenseFacts, LicenseStatus, statusOn } from '../../register/licenses/license.entity';
import { RecordedStationFacts, STATION } from '../../register/stations/station.entity';
import { dateInBolivia } from '../../regulation/calendar';
import { Study } from './study.entity';

@ObjectType({
  description: 'A licence as it was recorded at some instant. The records that it points to are as they are now.',
})
class LicenseVersion extends LicenseFacts {
  @Owned(() => LicenseStatus, 'Where it stood on that day.')
  override status!: LicenseStatus;
}

@ObjectType({ description: 'A station as it was recorded at some instant.' })
class StationVersion extends RecordedStationFacts {
  @Owned(() => LicenseVersion, "Its licence at that instant; null for a neighbouring country's station.", OPTIONAL)
  licenseVersion!: LicenseVersion | null;

  @Open(() => Study, 'The last study that had finished by then.', OPTIONAL)
  study!: Study | null;
}

const AtArgument = (): ParameterDecorator => Argument('at', () => DateTimeScalar, 'The instant.');

async function licenseAt(manager: EntityManager, id: number, at: Date): Promise<LicenseVersion | null> {
  const license = await recordAt(manager, LICENSE, id, at);
  return license && { ...license, status: statusOn(license, dateInBolivia(at)) };
}

@Resolver()
export class PastResolver {
  @QueryFor(
    'read',
    () => LicenseVersion,
    'A licence as it stood; null before it was recorded. An operator finds only its own, while it held it.',
    OPTIONAL,
  )
  async licenseAt(
    @IdArgument() id: string,
    @AtArgument() at: Date,
    @Ctx() context: Context,
  ): Promise<LicenseVersion | null> {
    const license = await findOwn(context, LICENSE, id);
    return license && ifOwn(context.actor, await licenseAt(context.manager, license.id, at));
  }

  @QueryFor(
    'read',
    () => StationVersion,
    'A station as it stood; null before it was recorded. An operator finds only its own, while it held it.',
    OPTIONAL,
  )
  async stationAt(
    @IdArgument() id: string,
    @AtArgument() at: Date,
    @Ctx() context: Context,
  ): Promise<StationVersion | null> {
    const { manager } = context;
    const present = await findOwn(context, STATION, id);
    const station = present && ifOwn(context.actor, await recordAt(manager, STATION, present.id, at));
    if (!station) return null;
    const licenseVersion = station.licenseId === null ? null : await licenseAt(manager, station.licenseId, at);
    const study = await manager.findOne(Study, {
      where: { stationId: station.id, computedAt: LessThanOrEqual(at) },
      order: { id: 'DESC' },
    });
    // A change of channel is in the licence's history alone.
    return { ...station, channel: licenseVersion?.channel ?? station.channel, licenseVersion, study };
  }
}
