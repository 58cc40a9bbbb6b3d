import { Args, Ctx, Float, Resolver, Root } from 'type-graphql';
import { connectionOf, Page, PageArgs } from '../graphql/connection';
import { type Context, rowsBy } from '../graphql/context';
import {
  ChangesArgument,
  FilterArgument,
  IdArgument,
  InputArgument,
  MutationFor,
  Open,
  OPTIONAL,
  Owned,
  QueryFor,
  RevisionArgument,
} from '../graphql/decorators';
import { License } from '../licenses/license';
import { carrierMhz } from '../regulation/channels';
import { dbkToKilowatts } from '../regulation/power';
import { ForeignStationInput, saveForeignStation, updateForeignStation } from './foreign-station';
import { Station } from './station';
import { StationFacts } from './station-facts';
import { StationChanges, StationFilter, StationInput } from './station.inputs';
import { createStation, listStations, updateStation } from './station.service';

const StationConnection = connectionOf(Station, 'Station');
export const STATIONS_OF_LICENSE = rowsBy(Station, 'licenseId', { id: 'ASC' });
const FOR_OPERATORS = "An operator finds its own, and others' that take part in interference checks.";

@Resolver()
export class StationResolver {
  @QueryFor('read', () => Station, `One station. ${FOR_OPERATORS}`, OPTIONAL)
  station(@IdArgument() id: string, @Ctx() context: Context): Promise<Station | null> {
    return listStations(context, { id }).getOne();
  }

  @QueryFor('read', () => StationConnection, `Stations, oldest record first. ${FOR_OPERATORS}`)
  stations(
    @FilterArgument(() => StationFilter) filter: StationFilter | null,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Page<Station> {
    return new Page(listStations(context, filter ?? {}), page);
  }

  @MutationFor(
    'manage',
    () => Station,
    'Records a station, and has it studied. One that breaks a rule is recorded with a finding.',
  )
  createStation(@InputArgument(() => StationInput) input: StationInput, @Ctx() context: Context): Promise<Station> {
    return context.write((tx) => createStation(tx, input));
  }

  @MutationFor('manage', () => Station, 'Changes a station, or records that it ceased, and has it studied again.')
  updateStation(
    @IdArgument() id: string,
    @RevisionArgument() expectedRevision: number,
    @ChangesArgument(() => StationChanges) changes: StationChanges,
    @Ctx() context: Context,
  ): Promise<Station> {
    return context.write((tx) => updateStation(tx, id, expectedRevision, changes));
  }

  @MutationFor(
    'manage',
    () => Station,
    "Records a neighbouring country's station, which takes part in interference checks.",
  )
  createForeignStation(
    @InputArgument(() => ForeignStationInput) input: ForeignStationInput,
    @Ctx() context: Context,
  ): Promise<Station> {
    return context.write((tx) => saveForeignStation(tx, null, input));
  }

  @MutationFor('manage', () => Station, "Changes a neighbouring country's station, also its channel or technology.")
  updateForeignStation(
    @IdArgument() id: string,
    @RevisionArgument() expectedRevision: number,
    @InputArgument(() => ForeignStationInput) input: ForeignStationInput,
    @Ctx() context: Context,
  ): Promise<Station> {
    return context.write((tx) => updateForeignStation(tx, id, expectedRevision, input));
  }
}

@Resolver(() => StationFacts)
export class StationFactsResolver {
  @Open(() => License, "Its licence. Null for a neighbouring country's station.", OPTIONAL)
  license(@Root() { licenseId }: StationFacts, @Ctx() context: Context): Promise<License> | null {
    return context.optionalRow(License, licenseId);
  }

  @Open(() => Float, "The channel's centre, which is 1/7 MHz higher for a digital carrier (Art. 5).")
  frequencyMhz(@Root() { channel, technology }: StationFacts): number {
    return carrierMhz(channel, technology);
  }

  @Open(() => Float, 'The ERP in kW.')
  erpKw(@Root() { erpDbk }: StationFacts): number {
    return Number(dbkToKilowatts(erpDbk).toPrecision(12));
  }
}

@Resolver(() => License)
export class LicenseStationsResolver {
  @Owned(() => [Station], 'Its stations, ceased ones too, oldest record first.')
  stations(@Root() { id }: License, @Ctx() context: Context): Promise<Station[]> {
    return context.load(STATIONS_OF_LICENSE, id);
  }
}
