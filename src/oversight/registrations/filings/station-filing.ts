// Filings that record, change or cease a station.
import { Any, type EntityManager } from 'typeorm';
import { inSpanish, LICENSE_STATUSES } from '../../../language/vocabulary';
import type { Problems } from '../../../platform/problems';
import type { ReadContext, Transaction } from '../../../platform/runtime';
import { Document, DocumentKind } from '../../../register/documents/document.entity';
import { License, LIVE_STATUSES, statusOn } from '../../../register/licenses/license.entity';
import { lifeOn } from '../../../register/stations/check-life';
import {
  checkNewStation,
  checkSingleMain,
  checkStationChanges,
  findLicensedStation,
  requireStationNotVoided,
} from '../../../register/stations/check-station';
import { type StationFacts, StationStatus } from '../../../register/stations/station-facts';
import { Station } from '../../../register/stations/station.entity';
import type { StationChanges, StationInput } from '../../../register/stations/station.inputs';
import { saveStation } from '../../../register/stations/station.service';
import { ceasesStation, type Filing, type Registration, RegistrationKind } from '../registration.entity';
import type { StationCessationInput, StationChangeInput, StationReference } from '../registration.inputs';

type Prepared = Promise<Partial<Filing>>;

/** `stationId` is the recorded station whose place the proposal takes. */
async function checkStanding(
  ctx: ReadContext,
  filing: Pick<Filing, 'kind' | 'proposedStation'>,
  stationId: number | null,
  problems: Problems,
): Promise<void> {
  const station = filing.proposedStation!;
  const status = statusOn(await ctx.manager.findOneByOrFail(License, { id: station.licenseId! }), ctx.today);
  if (!ceasesStation(filing) && !LIVE_STATUSES.includes(status)) {
    const text = {
      es: `la licencia está ${inSpanish(LICENSE_STATUSES, status)}, y solo admite el cese de sus estaciones`,
      en: `the licence is ${status}, and only its stations' cessation can be filed`,
    };
    problems.add(text, { code: 'RULE_VIOLATION' });
  }
  await checkSingleMain(ctx, station, stationId, problems);
}

export function checkUnchanged(station: Station, revision: number, problems: Problems): void {
  if (station.revision === revision) return;
  const text = {
    es: `la estación cambió: está en la revisión ${station.revision}, y la solicitud parte de la ${revision}`,
    en: `the station has changed: it is at revision ${station.revision}, and the filing starts from ${revision}`,
  };
  problems.add(text, { code: 'CONFLICT' });
}

export async function prepareNewStation(
  ctx: ReadContext,
  input: StationInput,
  problems: Problems,
  replacedId: number | null = null,
): Prepared {
  const kind = RegistrationKind.NEW_STATION;
  const proposedStation = await checkNewStation(ctx, input, problems);
  if (input.status === StationStatus.CEASED) {
    problems.at('status').add({ es: 'una estación nueva no puede estar cesada', en: 'a new station cannot be ceased' });
  }
  if (problems.at('licenseId').isSound) await checkStanding(ctx, { kind, proposedStation }, replacedId, problems);
  const { licenseId, licenseeId } = proposedStation;
  return { kind, licenseId, licenseeId, proposedStation };
}

async function prepareFrom(
  ctx: ReadContext,
  kind: RegistrationKind,
  reference: StationReference,
  changes: StationChanges,
  problems: Problems,
  inChanges: Problems,
): Prepared {
  const station = await findLicensedStation(ctx, reference.stationId, problems.at('stationId'));
  if (!station) return {};
  const { id: stationId, revision: baseRevision, licenseId, licenseeId } = station;
  checkUnchanged(station, reference.expectedRevision ?? baseRevision, problems.at('expectedRevision'));
  if (station.status === StationStatus.CEASED && changes.status === StationStatus.CEASED) {
    problems
      .at('stationId')
      .add({ es: 'la estación ya cesó', en: 'the station has already ceased' }, { code: 'CONFLICT' });
  }
  const proposedStation = checkStationChanges(station, changes, ctx.today, inChanges);
  await checkStanding(ctx, { kind, proposedStation }, stationId, inChanges);
  return { kind, licenseId, licenseeId, stationId, baseRevision, proposedStation };
}

export function prepareChange(ctx: ReadContext, input: StationChangeInput, problems: Problems): Prepared {
  return prepareFrom(ctx, RegistrationKind.STATION_CHANGE, input, input.changes, problems, problems.at('changes'));
}

export function prepareCessation(ctx: ReadContext, input: StationCessationInput, problems: Problems): Prepared {
  const changes = { status: StationStatus.CEASED, ceasedOn: input.ceasedOn };
  return prepareFrom(ctx, RegistrationKind.STATION_CESSATION, input, changes, problems, problems);
}

/** What ATT has on file is not for the operator to say: it follows from the record and from the filing itself. */
export async function withWhatIsOnFile(
  { manager }: ReadContext,
  { stationId, kind, proposedStation }: Partial<Filing>,
  documentIds: number[],
): Promise<StationFacts> {
  const before = stationId ? await manager.findOneByOrFail(Station, { id: stationId }) : null;
  const bringsStudy = await manager.existsBy(Document, { id: Any(documentIds), kind: DocumentKind.TECHNICAL_STUDY });
  return {
    ...proposedStation!,
    isTechnicalStudyOnFile: bringsStudy || (before ? before.isTechnicalStudyOnFile : false),
    isRegistrationOnFile: kind === RegistrationKind.STATION_CESSATION ? before!.isRegistrationOnFile : true,
  };
}

/** The proposal on the channel that its licence has now. */
export async function proposalOf(
  manager: EntityManager,
  { proposedStation, licenseId }: Filing,
): Promise<StationFacts> {
  const { channel } = await manager.findOneByOrFail(License, { id: licenseId });
  return { ...proposedStation!, channel: channel! };
}

/** The recorded station that it changes, ceases or replaces. */
export async function findFiledStation(manager: EntityManager, filing: Filing): Promise<Station | null> {
  const id = filing.replacedStationId ?? filing.stationId;
  return id === null ? null : manager.findOneByOrFail(Station, { id });
}

export async function recheckStationFiling(ctx: ReadContext, filing: Filing, problems: Problems): Promise<void> {
  const station = await findFiledStation(ctx.manager, filing);
  if (station) requireStationNotVoided(station, problems);
  if (station) checkUnchanged(station, filing.baseRevision!, problems);
  // Nothing else is worth saying of a filing whose station has moved on.
  if (problems.isSound) await checkStanding(ctx, filing, station?.id ?? null, problems);
}

export async function applyStationFiling(
  tx: Transaction,
  registration: Registration,
  reason: string,
): Promise<Partial<Registration>> {
  const [before, proposal] = [
    await findFiledStation(tx.manager, registration),
    await proposalOf(tx.manager, registration),
  ];
  return { stationId: (await saveStation(tx, before, lifeOn(proposal, tx.today), reason)).id };
}
