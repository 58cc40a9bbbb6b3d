// Which stations serve a point.
import { Float, ObjectType } from 'type-graphql';
import type { PointFields } from '../../engine/planning/planning.tasks';
import { Open, OPTIONAL } from '../../platform/graphql/decorators';
import type { Runtime } from '../../platform/runtime';
import { pathBetween } from '../../radio/geo/geodesy';
import { boundsAround, type Location, round } from '../../radio/geo/location';
import { FIRST_CHANNEL, LAST_CHANNEL } from '../../regulation/channels';
import type { Parameters } from '../../regulation/parameters';
import { isProtected, protectedLevel, protectionOf } from '../../regulation/protection';
import type { LiveNeighbor } from '../studies/preview';
import { readSharedInputs } from '../studies/shared-inputs';
import { type BandScenario, findStationsIn, splitIntoTasks } from './neighbors';

@ObjectType({ description: 'A station whose field at a point reaches its protected level.' })
export class Reception {
  stationId!: number;
  interfererId!: number | null;

  @Open(() => Float, 'Its field at the point: E(50,90) when digital, and E(50,50) when analog.')
  fieldDbuVm!: number;

  @Open(() => Float, 'The level that it must reach (Art. 7).')
  protectedFieldDbuVm!: number;

  @Open(() => Float, 'From the point to the mast.')
  distanceKm!: number;

  @Open(() => Float, 'Where to aim an antenna at the point, clockwise from true north.')
  azimuthDeg!: number;

  @Open(() => Float, 'The margin at the point against its worst interferer (Art. 16), if under 10 dB.', OPTIONAL)
  marginDb!: number | null;

  @Open(() => Boolean, "Whether it is protected at the point from every other licence's station.")
  isProtected!: boolean;
}

type Heard = LiveNeighbor & PointFields;

const CHANNELS = Array.from({ length: LAST_CHANNEL - FIRST_CHANNEL + 1 }, (_, index) => FIRST_CHANNEL + index);

function receptionOf(station: Heard, heard: Heard[], point: Location, parameters: Parameters): Reception {
  const worst = heard
    .flatMap(({ stationId, licenseId, emitter, unwantedDbuVm }) => {
      const protection =
        stationId !== station.stationId &&
        (licenseId === null || licenseId !== station.licenseId) &&
        protectionOf(station.emitter, emitter, parameters);
      if (!protection) return [];
      return { stationId, marginDb: round(station.wantedDbuVm - unwantedDbuVm - protection.protectionRatioDb, 3) };
    })
    .filter(({ marginDb }) => marginDb < parameters.keptMarginDb)
    .sort((a, b) => a.marginDb - b.marginDb || a.stationId - b.stationId)
    .at(0);
  const { azimuthDeg, distanceKm } = pathBetween(point, station.emitter.site);
  return {
    stationId: station.stationId,
    interfererId: worst?.stationId ?? null,
    fieldDbuVm: round(station.wantedDbuVm, 2),
    protectedFieldDbuVm: protectedLevel(station.emitter, parameters).fieldDbuVm,
    distanceKm: round(distanceKm, 3),
    azimuthDeg: round(azimuthDeg, 1) % 360,
    marginDb: worst?.marginDb ?? null,
    isProtected: !worst || isProtected(worst.marginDb),
  };
}

/** Strongest first. */
export async function findReceptions(runtime: Runtime, point: Location, scenario: BandScenario): Promise<Reception[]> {
  const sharedInputs = await readSharedInputs(runtime.manager);
  const bounds = boundsAround(point, 0);
  const vicinity = { licenseId: null, channels: CHANNELS, protectedBounds: bounds, interferingBounds: bounds };
  const heard: Heard[] = [];
  for (const batch of splitIntoTasks(await findStationsIn(runtime, vicinity, scenario))) {
    const fields = await runtime.threads.run('findFieldsAt', point, batch, sharedInputs);
    heard.push(...fields.flatMap((each, index) => (each ? { ...batch[index], ...each } : [])));
  }
  return heard
    .filter(({ emitter, wantedDbuVm }) => wantedDbuVm >= protectedLevel(emitter, sharedInputs.parameters).fieldDbuVm)
    .map((station) => receptionOf(station, heard, point, sharedInputs.parameters))
    .sort((a, b) => b.fieldDbuVm - a.fieldDbuVm || a.stationId - b.stationId);
}
