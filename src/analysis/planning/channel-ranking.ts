import { Float, Int, ObjectType } from 'type-graphql';
import type { SharedInputs } from '../../engine/engine';
import type { Side, WorstCheck } from '../../engine/planning/worst-check';
import type { Emitter } from '../../engine/stations/emitter';
import { outsideAreaKm } from '../../engine/studies/site-study';
import { Open, OPTIONAL } from '../../platform/graphql/decorators';
import type { Runtime } from '../../platform/runtime';
import { round } from '../../radio/geo/location';
import type { FieldAt } from '../../radio/propagation/boundary-peak';
import { TerrainBasis } from '../../radio/propagation/ground';
import { relatedChannels, Technology } from '../../regulation/channels';
import type { Parameters } from '../../regulation/parameters';
import { isProtected } from '../../regulation/protection';
import { boundaryLimitDbuVm } from '../../regulation/rules/article-08-boundary-field';
import { InterferenceCheck, InterferenceDirection } from '../studies/interference-case.entity';
import type { LiveNeighbor } from '../studies/preview';
import { readSharedInputs } from '../studies/shared-inputs';
import type { RankingRequest } from './channel-ranking.inputs';
import { boundaryErpDbk, HIGHEST_ERP_DBK, LOWEST_ERP_DBK } from './erp-steps';
import { type BandScenario, findStationsIn, splitIntoTasks, vicinityOfAll } from './neighbors';

@ObjectType({ description: 'How a station would fare on one channel.' })
export class RankedChannel {
  @Open(() => Int, 'The channel.')
  channel!: number;

  @Open(() => Float, 'The ERP that it was tried with.')
  erpDbk!: number;

  @Open(
    () => Float,
    'The least margin, caused or suffered. Null when the channel is clear: no check is under 10 dB.',
    OPTIONAL,
  )
  worstMarginDb!: number | null;

  @Open(() => Boolean, 'Whether every margin is above 0 (Art. 16).')
  isProtected!: boolean;

  @Open(() => InterferenceCheck, 'The check with the least margin.', OPTIONAL)
  worstCheck!: InterferenceCheck | null;

  @Open(() => Float, "The strongest E(50,90) on the service area's boundary.")
  boundaryFieldDbuVm!: number;

  @Open(
    () => Boolean,
    'Whether it keeps Art. 8: the mast is inside the service area, and the field on the boundary is low enough.',
  )
  isBoundaryFieldKept!: boolean;
}

@ObjectType({ description: 'The digital band, as seen from one site.' })
export class ChannelRanking {
  @Open(() => [RankedChannel], 'Every digital channel that is not reserved: clear ones first, then by falling margin.')
  channels!: RankedChannel[];

  @Open(() => TerrainBasis, 'How much terrain there was around the site.')
  terrain!: TerrainBasis;

  @Open(
    () => Boolean,
    'False when Art. 8 allows no power at the site. Without one given, the least recordable is tried.',
  )
  isInServiceArea!: boolean;
}

type Trial = Pick<RankedChannel, 'boundaryFieldDbuVm' | 'isBoundaryFieldKept'> & { emitter: Emitter };

const DIRECTIONS = { caused: InterferenceDirection.CAUSED, suffered: InterferenceDirection.SUFFERED };
const SIDES: Side[] = ['caused', 'suffered'];

function digitalChannelsOf({ digitalChannels: { first, last, reserved } }: Parameters): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index).filter(
    (channel) => !reserved.includes(channel),
  );
}

function trialOf(
  request: RankingRequest & Pick<ChannelRanking, 'isInServiceArea'>,
  kilowatt: Emitter,
  peak: FieldAt,
  parameters: Parameters,
): Trial {
  const allowedDbk = request.isInServiceArea ? boundaryErpDbk(peak.fieldDbuVm, parameters) : LOWEST_ERP_DBK;
  const erpDbk = request.erpDbk ?? Math.max(LOWEST_ERP_DBK, Math.min(HIGHEST_ERP_DBK, allowedDbk));
  const boundaryFieldDbuVm = round(peak.fieldDbuVm + erpDbk, 2);
  return {
    emitter: { ...kilowatt, erpDbk },
    boundaryFieldDbuVm,
    isBoundaryFieldKept: request.isInServiceArea && boundaryFieldDbuVm <= boundaryLimitDbuVm(parameters),
  };
}

async function runTrial(
  { threads }: Runtime,
  { emitter, ...boundary }: Trial,
  stations: LiveNeighbor[],
  sides: Side[],
  sharedInputs: SharedInputs,
): Promise<RankedChannel> {
  const related = relatedChannels(emitter.channel);
  let worst: WorstCheck | null = null;
  for (const batch of splitIntoTasks(stations.filter((station) => related.includes(station.emitter.channel)))) {
    worst = await threads.run('findWorstCheck', emitter, batch, sides, worst, sharedInputs);
  }
  return {
    ...boundary,
    channel: emitter.channel,
    erpDbk: emitter.erpDbk,
    worstMarginDb: worst?.marginDb ?? null,
    isProtected: !worst || isProtected(worst.marginDb),
    worstCheck: worst && { ...worst, stationId: null, direction: DIRECTIONS[worst.side] },
  };
}

/** It holds one thread at a time, and lets go of it between channels. */
export async function rankChannels(
  runtime: Runtime,
  request: RankingRequest,
  scenario: BandScenario,
): Promise<ChannelRanking> {
  const sharedInputs = await readSharedInputs(runtime.manager);
  const { parameters } = sharedInputs;
  const kilowatts = digitalChannelsOf(parameters).map((channel) => ({
    ...request.antenna,
    channel,
    technology: Technology.DIGITAL,
    erpDbk: 0,
  }));
  const peaks = await runtime.threads.run('findBoundaryPeaks', kilowatts, request.boundary, sharedInputs);
  const isInServiceArea = outsideAreaKm(request.boundary, request.antenna.site) === 0;
  const trials = kilowatts.map((kilowatt, index) =>
    trialOf({ ...request, isInServiceArea }, kilowatt, peaks[index], parameters),
  );
  const { terrain, peakHeightM } = await runtime.threads.run('surveySite', trials[0].emitter, sharedInputs);
  const variants = trials.map(({ emitter }) => ({ emitter, peakHeightM }));
  const stations = await findStationsIn(runtime, vicinityOfAll(request.licenseId, variants, parameters), scenario);

  const sides = SIDES.filter((side) => request.direction === null || request.direction === DIRECTIONS[side]);
  const channels: RankedChannel[] = [];
  for (const trial of trials) channels.push(await runTrial(runtime, trial, stations, sides, sharedInputs));
  const marginOf = ({ worstMarginDb }: RankedChannel): number => worstMarginDb ?? parameters.keptMarginDb;
  return {
    terrain,
    isInServiceArea,
    channels: channels.sort((a, b) => marginOf(b) - marginOf(a) || a.channel - b.channel),
  };
}
