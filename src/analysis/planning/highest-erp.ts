// The field on the boundary and each caused margin move dB for dB with the ERP, so the limits need no search.
import type { SharedInputs } from '../../engine/engine';
import type { NeighborCheck } from '../../engine/planning/worst-check';
import type { Emitter } from '../../engine/stations/emitter';
import { outsideAreaKm, type SiteInputs } from '../../engine/studies/site-study';
import type { Runtime } from '../../platform/runtime';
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

const RANGE_LIMIT: ErpLimit = {
  kind: ErpLimitKind.RECORDABLE_RANGE,
  article: null,
  erpDbk: HIGHEST_ERP_DBK,
  location: null,
  stationId: null,
};

const OUTSIDE_LIMIT: ErpLimit = {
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
export async function findHighestErp(
  runtime: Runtime,
  facts: StationFacts,
  stationId: number | null,
  scenario: BandScenario,
): Promise<HighestErp> {
  const { siteInputs, main, sharedInputs } = await runtime.database.snapshot(async (manager) => ({
    siteInputs: await readSiteInputs(manager, facts, stationId, runtime.today),
    main: await findMainStation({ manager }, facts.licenseId),
    sharedInputs: await readSharedInputs(manager),
  }));
  const { terrain, peakHeightM } = await runtime.threads.run('surveySite', siteInputs.emitter, sharedInputs);
  const limits: ErpLimit[] = [];
  if (facts.technology === Technology.DIGITAL) {
    if (outsideAreaKm(siteInputs.serviceAreaBoundary!, siteInputs.emitter.site) > 0)
      return { ...powersOf(OUTSIDE_LIMIT.erpDbk, facts), limitedBy: OUTSIDE_LIMIT, limits: [OUTSIDE_LIMIT], terrain };
    limits.push(await boundaryLimit(runtime, siteInputs, sharedInputs));
    if (main && siteInputs.station.mainPower) limits.push(repeaterLimit(facts, main));
  }
  if (limits.every(({ erpDbk }) => erpDbk > HIGHEST_ERP_DBK)) limits.push(RANGE_LIMIT);

  const emitter = { ...siteInputs.emitter, erpDbk: Math.min(...limits.map(({ erpDbk }) => erpDbk)) };
  const vicinity = vicinityOfAll(facts.licenseId, [{ emitter, peakHeightM }], sharedInputs.parameters);
  limits.push(
    ...(await neighborLimits(runtime, emitter, await findStationsIn(runtime, vicinity, scenario), sharedInputs)),
  );
  const [limitedBy] = limits.sort((a, b) => a.erpDbk - b.erpDbk);
  return { ...powersOf(limitedBy.erpDbk, facts), limitedBy, limits, terrain };
}
