// What a change does to its own licence's audience and to its neighbours'. It writes nothing.
import { countAt, countAudience } from '../../engine/reception/count-audience';
import type { Text } from '../../language/text';
import type { Runtime } from '../../platform/runtime';
import { TerrainBasis } from '../../radio/propagation/ground';
import { type PopulationBasis, populationBasisOf } from '../../register/population/population-basis';
import type { PointOutcomes, ReceptionInputs } from '../reception/assess-points';
import type { UnservedPeople } from '../reception/audience.entity';
import { placeNamer } from '../reception/compute-audience';
import { networkOf } from '../reception/read-network';
import { type TerrainModelBasis, terrainModelBasisOf } from '../reception/terrain-model-basis';
import { type ChangeImpact, type NeighborLoss, type SufferedLoss, uncountedImpact } from './change-impact';
import { compareNetworks, type Comparison } from './compare-networks';
import { mayDisturb } from './may-disturb';
import type { Change, Licensed } from './read-change';

const GATHERED: Text = {
  es: 'El área de una licencia vecina tiene demasiados puntos, y se reunieron en celdas.',
  en: "A neighbouring licence's area has too many points, so they were gathered into cells.",
};

/** A neighbour's own notes are left out, as they tell what it declares. */
function basisOf(own: Comparison | null, neighbors: Comparison[], populationNotes: Text[]): TerrainModelBasis {
  const all = [...(own ? [own] : []), ...neighbors].flatMap(({ before, after }) => [before, after]);
  const withPaths = all.filter(({ points, reception }) => points.weights.length * reception.network.own.length > 0);
  const bases = (withPaths.length > 0 ? withPaths : all).map(({ basis }) => basis);
  const [terrain = TerrainBasis.FULL, ...others] = new Set(bases.map((basis) => basis.terrain));
  const sources = new Map(bases.flatMap(({ terrainSources }) => terrainSources).map((each) => [each.name, each]));
  const ownNotesOf = ({ terrain, terrainSources, notes }: TerrainModelBasis): Text[] =>
    notes.slice(terrainModelBasisOf(terrain, terrainSources).notes.length);
  return terrainModelBasisOf(
    others.length > 0 ? TerrainBasis.PARTIAL : terrain,
    [...sources.values()].sort((a, b) => a.resolutionArcsec - b.resolutionArcsec || a.name.localeCompare(b.name)),
    [
      ...(own ? ownNotesOf(own.after.basis) : []),
      ...(neighbors.some(({ after }) => after.points.gatheredCellArcsec !== null) ? [GATHERED] : []),
      ...new Set(populationNotes),
    ],
  );
}

function neighborLossOf(
  licenseId: number,
  comparison: Comparison,
  lost: UnservedPeople,
  warningPercent: number,
): NeighborLoss {
  const { servedBeforePeople, servedAfterPeople, lostPeople, gainedPeople } = comparison;
  const percent = lostPeople > 0 ? Number(((100 * lostPeople) / servedBeforePeople).toFixed(9)) : 0;
  return {
    licenseId,
    servedBeforePeople: Math.round(servedBeforePeople),
    servedAfterPeople: Math.round(servedAfterPeople),
    newLossPeople: lost.people,
    // Upward, so that a share above the warning never reads as equal to it.
    newLossPercent: Math.ceil(Number((100 * percent).toFixed(7))) / 100,
    isAboveWarning: percent > warningPercent,
    gainedPeople: Math.round(gainedPeople),
    places: lost.places,
    placeCellArcsec: lost.placeCellArcsec,
  };
}

function sufferedLossesOf({ points, reception }: PointOutcomes): SufferedLoss[] {
  return countAudience(points, reception)
    .losses.filter(({ isOwnStation }) => !isOwnStation)
    .map(({ stationId, people }) => ({ interfererId: stationId!, people }));
}

export async function assessChange(
  runtime: Runtime,
  change: Change,
  populationSourceName: string,
  inputs: ReceptionInputs,
): Promise<ChangeImpact> {
  const { parameters } = inputs.sharedInputs;
  const warningPercent = parameters.reception.newLossWarningPercent;
  const compare = ({ license, boundary }: Licensed): Promise<Comparison> => {
    const [before, after] = [change.before, change.after].map((each) => networkOf(license, each, parameters)!);
    return compareNetworks(runtime, { before, after }, boundary, inputs);
  };
  const populationOf = ({ after }: Comparison): PopulationBasis =>
    populationBasisOf(populationSourceName, after.points.tally);
  const own = change.own && (await compare(change.own));
  const counted = own && populationOf(own).isFineGrained ? own : null;

  const [before, after] = [new Set(change.before), new Set(change.after)];
  const changed = [...before, ...after].filter((station) => before.has(station) !== after.has(station));
  const [compared, neighbors, uncountedLicenseIds]: [Comparison[], NeighborLoss[], number[]] = [[], [], []];
  for (const neighbor of change.neighbors) {
    const { license, boundary } = neighbor;
    if (!(await mayDisturb(runtime, networkOf(license, changed, parameters)!, boundary, inputs))) continue;
    const comparison = await compare(neighbor);
    if (!populationOf(comparison).isFineGrained) {
      uncountedLicenseIds.push(license.id);
      continue;
    }
    compared.push(comparison);
    const lost = countAt(comparison.after.points, comparison.lostPoints);
    const named = await placeNamer(runtime, inputs.populationSetId, [lost]);
    const loss = neighborLossOf(license.id, comparison, named(lost), warningPercent);
    if (loss.newLossPeople + loss.gainedPeople > 0) neighbors.push(loss);
  }

  return {
    ...uncountedImpact(null),
    basis: basisOf(
      own,
      compared,
      [...(own ? [own] : []), ...compared].flatMap((each) => populationOf(each).note ?? []),
    ),
    populationSourceName,
    warningPercent,
    servedBeforePeople: counted && Math.round(counted.servedBeforePeople),
    servedAfterPeople: counted && Math.round(counted.servedAfterPeople),
    gainedPeople: counted && Math.round(counted.gainedPeople),
    lostPeople: counted && Math.round(counted.lostPeople),
    neighbors: neighbors.sort((a, b) => b.newLossPeople - a.newLossPeople || a.licenseId - b.licenseId),
    uncountedLicenseIds,
    sufferedLosses: counted && sufferedLossesOf(counted.after),
  };
}
