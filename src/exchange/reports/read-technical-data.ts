// What a technical report is made from, and how it is read for a recorded station.
import type { Text } from '../../language/text';
import { LIVE_STATUSES, statusOn } from '../../register/licenses/license.entity';
import { RegistryError } from '../../platform/errors';
import type { Reading } from '../../platform/runtime';
import { getOwn, type Id } from '../../platform/records/find';
import { Registration } from '../../oversight/registrations/registration.entity';
import { type PendingConflict, type ProposalResult } from '../../oversight/registrations/study/registration-study.entity';
import { relatedChannels } from '../../regulation/channels';
import { STATION, StudyStatus } from '../../register/stations/station.entity';
import { type StationFacts, StationStatus } from '../../register/stations/station-facts';
import type { StationPreview } from '../../analysis/studies/preview';
import { readChecks, readFindings } from '../../analysis/studies/read-results';
import { Study } from '../../analysis/studies/study.entity';
import { Waiver } from '../../analysis/studies/waiver.entity';
import type { Report } from './content';
import {
  countBehind,
  type Holding,
  type PublicStations,
  readHolding,
  readPublicStations,
  UNSETTLED_CHECKS,
} from './sources';

export interface FiledCase {
  registration: Registration;
  /** Without its pending conflicts, which are not all for every reader. */
  result: Omit<ProposalResult, 'pendingConflicts'>;
  pendingConflicts: (PendingConflict & { filingNumber: string | null })[];
}

export interface TechnicalCase {
  station: StationFacts;
  /** Null for a neighbouring country's station. */
  holding: Holding | null;
  /** An inactive station has contours, but no checks and no findings. */
  isActive: boolean;
  study: StationPreview;
  /** Which study it is, and of which revision. */
  studyName: string;
  computedAt: Date;
  neighbors: PublicStations;
  waivers: Waiver[];
  caveat: Report['caveat'];
  id: number;
  filing: FiledCase | null;
}

const PENDING: Text = {
  es: 'El estudio está pendiente. Pida el informe cuando termine.',
  en: 'The study is pending. Ask for the report once it has finished.',
};

/** Old contours beside new parameters would mislead whatever the warning, so there is no report. */
export function refuseIfBehind(status: StudyStatus | null, failure: string | null): void {
  if (status === StudyStatus.PENDING) throw new RegistryError('CONFLICT', PENDING);
  if (status !== StudyStatus.FAILED) return;
  throw new RegistryError('CONFLICT', {
    es: `No hay informe, porque el estudio falló: ${failure}`,
    en: `There is no report, because the study failed: ${failure}`,
  });
}

export function readNeighbors(reading: Reading, { interference, findings }: StationPreview): Promise<PublicStations> {
  return readPublicStations(
    reading,
    [...interference, ...findings].map(({ neighborId }) => neighborId),
  );
}

export async function readStationCase(reading: Reading, givenId: Id): Promise<TechnicalCase> {
  const { manager, today } = reading;
  const station = await getOwn(reading, STATION, givenId);
  const { id, licenseId } = station;
  refuseIfBehind(station.studyStatus, station.studyFailure);
  const holding = licenseId === null ? null : await readHolding(reading, licenseId);
  const stored = await manager.findOneByOrFail(Study, { id: station.studyId! });
  const [[interference], [findings]] = [await readChecks(manager, [id]), await readFindings(manager, [id])];
  const study = { ...stored, interference, findings };
  const neighbors = await readNeighbors(reading, study);
  const isActive =
    station.status !== StationStatus.CEASED && (!holding || LIVE_STATUSES.includes(statusOn(holding.license, today)));
  const isUnsettled =
    interference.some(({ neighborId }) => !neighbors.get(neighborId)?.isCurrent) ||
    (isActive && (await countBehind(reading, relatedChannels(station.channel), licenseId)) > 0);
  return {
    id,
    station,
    holding,
    isActive,
    study,
    studyName: `N.º ${stored.id}, de la revisión ${stored.stationRevision} de la estación`,
    computedAt: stored.computedAt,
    neighbors,
    waivers: await manager.findBy(Waiver, { stationId: id }),
    caveat: isUnsettled ? UNSETTLED_CHECKS : null,
    filing: null,
  };
}
