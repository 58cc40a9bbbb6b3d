// A site's envelope, and the antennas that fit under it.
import { buildablePattern, type Envelope, type PatternLimits } from '../../engine/planning/envelope';
import type { Emitter } from '../../engine/stations/emitter';
import type { Runtime } from '../../platform/runtime';
import { destination } from '../../radio/geo/geodesy';
import { roundLocation } from '../../radio/geo/location';
import type { AntennaOffer, EnvelopeSector, ErpEnvelope } from './erp-envelope';
import { type ErpLimit, ErpLimitKind } from './erp-limit';
import { stepAtMost } from './erp-steps';
import { type AskedSite, capOf, findHighestErp, findNeighborsAt, OUTSIDE_LIMIT } from './highest-erp';
import { splitIntoTasks } from './neighbors';

/** It keeps what was found, for the offers that are computed only on request. */
export type AskedEnvelope = ErpEnvelope & { site: AskedSite; limitsDbk: number[] };

function limitAt(site: AskedSite, envelope: Envelope, degree: number): ErpLimit {
  const limiter = envelope.limitedBy[degree];
  if (limiter === 'OUTSIDE') return OUTSIDE_LIMIT;
  if (limiter === 'CAP') return capOf(site);
  const place = destination(site.siteInputs.emitter.site, envelope.azimuthsDeg[degree], envelope.distancesKm[degree]);
  const found = { erpDbk: stepAtMost(envelope.limitsDbk[degree]), location: roundLocation(place) };
  return limiter === 'BOUNDARY'
    ? { ...found, kind: ErpLimitKind.BOUNDARY_FIELD, article: 8, stationId: null }
    : { ...found, kind: ErpLimitKind.NEIGHBOR, article: 16, stationId: limiter };
}

function sectorsOf(site: AskedSite, envelope: Envelope): EnvelopeSector[] {
  const { limitedBy, limitsDbk } = envelope;
  const runs: number[][] = [];
  limitedBy.forEach((limiter, degree) => {
    if (degree === 0 || limiter !== limitedBy[degree - 1]) runs.push([]);
    runs.at(-1)!.push(degree);
  });
  if (runs.length > 1 && limitedBy[0] === limitedBy.at(-1)) runs[0].unshift(...runs.pop()!);
  return runs.map((degrees) => {
    const lowest = degrees.reduce((least, degree) => (limitsDbk[degree] < limitsDbk[least] ? degree : least));
    return { fromDeg: degrees[0], toDeg: degrees.at(-1)!, limit: limitAt(site, envelope, lowest) };
  });
}

export async function findEnvelope(runtime: Runtime, site: AskedSite): Promise<AskedEnvelope> {
  const { threads } = runtime;
  const { sharedInputs } = site;
  const { emitter, serviceAreaBoundary: boundary } = site.siteInputs;
  let envelope = await threads.run('findOwnEnvelope', emitter, boundary!, capOf(site).erpDbk, sharedInputs);
  const isOutside = envelope.limitedBy[0] === 'OUTSIDE';
  const neighbors = isOutside ? [] : await findNeighborsAt(runtime, site, Math.max(...envelope.limitsDbk));
  for (const batch of splitIntoTasks(neighbors.sort((a, b) => a.stationId - b.stationId))) {
    envelope = await threads.run('protectNeighbors', envelope, emitter, batch, sharedInputs);
  }
  const limitsDbk = envelope.limitsDbk.map((limitDbk) => (isOutside ? OUTSIDE_LIMIT.erpDbk : stepAtMost(limitDbk)));
  return {
    site,
    limitsDbk,
    radials: limitsDbk.map((erpDbk, azimuthDeg) => ({ azimuthDeg, erpDbk: isOutside ? null : erpDbk })),
    sectors: sectorsOf(site, envelope),
  };
}

type Antenna = Pick<Emitter, 'pattern' | 'patternRotationDeg'>;

/** The registry's own checks have the last word on the power. */
async function confirm(runtime: Runtime, site: AskedSite, antenna: Antenna, atMostDbk?: number): Promise<AntennaOffer> {
  const { siteInputs, sharedInputs } = site;
  const emitter = { ...siteInputs.emitter, ...antenna };
  const mounted = { ...site, siteInputs: { ...siteInputs, emitter } };
  const { erpDbk, erpKw, transmitterPowerW, limitedBy } = await findHighestErp(runtime, mounted, atMostDbk);
  const coverage =
    erpDbk === null
      ? null
      : await runtime.threads.run(
          'measureCoverage',
          [{ ...emitter, erpDbk }],
          siteInputs.serviceAreaBoundary!,
          sharedInputs,
        );
  return { ...antenna, erpDbk, erpKw, transmitterPowerW, limitedBy, coveredPercent: coverage?.coveredPercent ?? null };
}

export function offerBuildable(
  runtime: Runtime,
  { site, limitsDbk }: AskedEnvelope,
  shape: Omit<PatternLimits, 'maxErpDbk'>,
): Promise<AntennaOffer> {
  const { erpDbk, pattern } = buildablePattern(limitsDbk, { ...shape, maxErpDbk: capOf(site).erpDbk });
  return confirm(runtime, site, { pattern: pattern.length > 0 ? pattern : null, patternRotationDeg: 0 }, erpDbk);
}

export async function offerBestRotation(runtime: Runtime, { site, limitsDbk }: AskedEnvelope): Promise<AntennaOffer> {
  const { emitter, serviceAreaBoundary: boundary } = site.siteInputs;
  const patternRotationDeg = await runtime.threads.run(
    'findBestRotation',
    emitter,
    boundary!,
    limitsDbk,
    capOf(site).erpDbk,
    site.sharedInputs,
  );
  return confirm(runtime, site, { pattern: emitter.pattern, patternRotationDeg });
}
