// The field on the boundary and each caused margin move dB for dB with the ERP, so the limits need no search.
import type { SharedInputs } from '../../engine/engine';
import type { NeighborCheck } from '../../engine/planning/worst-check';
import type { Emitter } from '../../engine/stations/emitter';
import { outsideAreaKm, type SiteInputs } from '../../engine/studies/site-study';
import type { Runtime } from '../../platform/runtime';
import type { TerrainBasis } from '../../radio/propagation/ground';
import { findMainStation } from '../../register/stations/check-station';
import type { StationFacts } from '../../register/stations/station-facts';
import type { Station } from '../../register/stations/station.entity';
import { Technology } from '../../regulation/channels';
import { chainErpDbk, dbkToKilowatts } from '../../regulation/power';
import { isProtected } from '../../regulation/protection';
import type { LiveNeighbor } from '../studies/preview';
import { readSharedInputs } from '../studies/shared-inputs';
import { readSiteInputs } from '../studies/site-inputs';
import { type ErpLimit, ErpLimitKind, type HighestErp } from './erp-limit';
import { boundaryErpDbk, fourDigitsAtMost, HIGHEST_ERP_DBK, LOWEST_ERP_DBK, stepAtMost, stepBelow } from './erp-steps';
import { type BandScenario, findStationsIn, splitIntoTasks, vicinityOfAll } from './neighbors';

/** All that is read once for a question about one site. */
export interface AskedSite {
  facts: StationFacts;
  siteInputs: SiteInputs;
  sharedInputs: SharedInputs;
  scenario: BandScenario;
  terrain: TerrainBasis;
  peakHeightM: number;
  repeaterLimit: ErpLimit | null;
}

/** It keeps what was asked, for the fields that are computed only on request. */
export type AskedHighestErp = HighestErp & { site: AskedSite };

const RANGE_LIMIT: ErpLimit = {
  kind: ErpLimitKind.RECORDABLE_RANGE,
  article: null,
  erpDbk: HIGHEST_ERP_DBK,
  location: null,
  stationId: null,
};

export const OUTSIDE_LIMIT: ErpLimit = {
  kind: ErpLimitKind.OUTSIDE_SERVICE_AREA,
  article: 8,
  erpDbk: stepBelow(LOWEST_ERP_DBK),
  location: null,
  stationId: null,
};

async function boundaryLimit(
  { threads }: Runtime,
  siteInputs: SiteInputs,
  sharedInputs: SharedInputs,
): Promise<ErpLimit> {
  const [peak] = await threads.run(
    'findBoundaryPeaks',
    [{ ...siteInputs.emitter, erpDbk: 0 }],
    siteInputs.serviceAreaBoundary!,
    sharedInputs,
  );
  const erpDbk = boundaryErpDbk(peak.fieldDbuVm, sharedInputs.parameters);
  return { kind: ErpLimitKind.BOUNDARY_FIELD, article: 8, erpDbk, location: peak.location, stationId: null };
}

/** Art. 2 compares transmitters when both stations declare one, and ERPs otherwise. */
function repeaterLimit({ transmitter }: StationFacts, main: Station): ErpLimit {
  const erpDbk =
    transmitter && main.transmitter ? chainErpDbk({ ...transmitter, powerW: main.transmitter.powerW }) : main.erpDbk;
  return {
    kind: ErpLimitKind.REPEATER_POWER,
    article: 2,
    erpDbk: stepAtMost(erpDbk),
    location: null,
    stationId: main.id,
  };
}

/**
 * Starts at the most that the other limits allow, so a neighbour whose margin is too wide to keep there cannot bind.
 * It ends only on a power at which the checks were run and passed, as a study would run them.
 */
async function neighborLimits(
  { threads }: Runtime,
  strongest: Emitter,
  neighbors: LiveNeighbor[],
  sharedInputs: SharedInputs,
): Promise<ErpLimit[]> {
  let { erpDbk } = strongest;
  let bindingId: number | null = null;
  for (;;) {
    const checks: NeighborCheck[] = [];
    for (const batch of splitIntoTasks(neighbors)) {
      checks.push(...(await threads.run('checkCaused', { ...strongest, erpDbk }, batch, sharedInputs)));
    }
    const worst = checks.sort((a, b) => a.marginDb - b.marginDb || a.neighborId - b.neighborId).at(0);
    if (!worst || isProtected(worst.marginDb)) {
      return checks.map(({ neighborId, marginDb, worstPoint }) => ({
        kind: ErpLimitKind.NEIGHBOR,
        article: 16,
        erpDbk: neighborId === bindingId ? erpDbk : stepBelow(erpDbk + marginDb),
        location: worstPoint,
        stationId: neighborId,
      }));
    }
    const close = checks.filter(({ marginDb }) => marginDb - worst.marginDb < sharedInputs.parameters.keptMarginDb);
    neighbors = neighbors.filter(({ stationId }) => close.some(({ neighborId }) => neighborId === stationId));
    erpDbk = stepBelow(erpDbk + worst.marginDb);
    bindingId = worst.neighborId;
  }
}

function powersOf(
  erpDbk: number,
  { transmitter }: StationFacts,
): Pick<HighestErp, 'erpDbk' | 'erpKw' | 'transmitterPowerW'> {
  if (erpDbk < LOWEST_ERP_DBK) return { erpDbk: null, erpKw: null, transmitterPowerW: null };
  return {
    erpDbk,
    erpKw: fourDigitsAtMost(dbkToKilowatts(erpDbk)),
    transmitterPowerW:
      transmitter &&
      fourDigitsAtMost(1000 * dbkToKilowatts(erpDbk - transmitter.antennaGainDbd + transmitter.lossesDb)),
  };
}

/** The facts' own ERP and status play no part. `stationId` is the station that they are of, or would replace. */
export async function readAskedSite(
  runtime: Runtime,
  facts: StationFacts,
  stationId: number | null,
  scenario: BandScenario,
): Promise<AskedSite> {
  const { siteInputs, main, sharedInputs } = await runtime.database.snapshot(async (manager) => ({
    siteInputs: await readSiteInputs(manager, facts, stationId, runtime.today),
    main: await findMainStation({ manager }, facts.licenseId),
    sharedInputs: await readSharedInputs(manager),
  }));
  const survey = await runtime.threads.run('surveySite', siteInputs.emitter, sharedInputs);
  const isHeld = facts.technology === Technology.DIGITAL && main && siteInputs.station.mainPower;
  return {
    ...survey,
    facts,
    siteInputs,
    sharedInputs,
    scenario,
    repeaterLimit: isHeld ? repeaterLimit(facts, main) : null,
  };
}

/** The limit that is the same in every direction. */
export const capOf = ({ repeaterLimit: limit }: AskedSite): ErpLimit =>
  limit && limit.erpDbk <= HIGHEST_ERP_DBK ? limit : RANGE_LIMIT;

export function findNeighborsAt(runtime: Runtime, site: AskedSite, erpDbk: number): Promise<LiveNeighbor[]> {
  const { facts, siteInputs, peakHeightM, sharedInputs, scenario } = site;
  const strongest = { emitter: { ...siteInputs.emitter, erpDbk }, peakHeightM };
  return findStationsIn(runtime, vicinityOfAll(facts.licenseId, [strongest], sharedInputs.parameters), scenario);
}

/** With `atMostDbk`, the checks start from that power, and the answer is no higher. */
export async function findHighestErp(
  runtime: Runtime,
  site: AskedSite,
  atMostDbk = Infinity,
): Promise<AskedHighestErp> {
  const { facts, siteInputs, sharedInputs, terrain } = site;
  const answer = (erpDbk: number, limits: ErpLimit[]): AskedHighestErp => ({
    ...powersOf(erpDbk, facts),
    limitedBy: limits[0],
    limits,
    terrain,
    site,
  });
  const limits: ErpLimit[] = [];
  if (facts.technology === Technology.DIGITAL) {
    if (outsideAreaKm(siteInputs.serviceAreaBoundary!, siteInputs.emitter.site) > 0)
      return answer(OUTSIDE_LIMIT.erpDbk, [OUTSIDE_LIMIT]);
    limits.push(await boundaryLimit(runtime, siteInputs, sharedInputs));
  }
  if (site.repeaterLimit) limits.push(site.repeaterLimit);
  if (limits.every(({ erpDbk }) => erpDbk > HIGHEST_ERP_DBK)) limits.push(RANGE_LIMIT);

  const emitter = { ...siteInputs.emitter, erpDbk: Math.min(atMostDbk, ...limits.map(({ erpDbk }) => erpDbk)) };
  const neighbors = await findNeighborsAt(runtime, site, emitter.erpDbk);
  limits.push(...(await neighborLimits(runtime, emitter, neighbors, sharedInputs)));
  limits.sort((a, b) => a.erpDbk - b.erpDbk);
  return answer(Math.min(atMostDbk, limits[0].erpDbk), limits);
}
