// Gives licences the obligations that they lack, and works out the dates of those that they have.
import { Any } from 'typeorm';
import { findRows } from '../../platform/database/rows';
import type { RecordChange, Transaction } from '../../platform/runtime';
import { License } from '../../register/licenses/license.entity';
import { operationsStartOf } from '../../register/stations/operations-start';
import { Station } from '../../register/stations/station.entity';
import type { CalendarDate } from '../../regulation/calendar';
import { DueFrom, kindsDueFrom, type ObligationKind, regulationDueOn } from '../../regulation/obligations';
import { Obligation } from './obligation.entity';
import { type ObligationRequest, saveObligations } from './obligation.service';

/** Every digital licence has these. The others arise from a schedule. */
export const COMPULSORY_KINDS = kindsDueFrom(DueFrom.GRANT, DueFrom.OPERATIONS);

function byLicense<T extends { licenseId: number | null }>(ids: number[], records: T[]): Map<number, T[]> {
  const groups = new Map(ids.map((id): [number, T[]] => [id, []]));
  for (const record of records) groups.get(record.licenseId!)!.push(record);
  return groups;
}

async function findObligations({ manager }: Transaction, ids: number[]): Promise<Map<number, Obligation[]>> {
  return byLicense(ids, await manager.find(Obligation, { where: { licenseId: Any(ids) }, order: { id: 'ASC' } }));
}

/** With only what the start of operations follows from. */
async function findStations({ manager }: Transaction, ids: number[]): Promise<Map<number, Station[]>> {
  if (ids.length === 0) return new Map();
  const select = { id: true, licenseId: true, status: true, operationsStartedOn: true, isStartUnknown: true };
  return byLicense(ids, await manager.find(Station, { select, where: { licenseId: Any(ids) } }));
}

function datingOf(
  license: License,
  startedOn: CalendarDate | null,
  kinds: ObligationKind[],
  stored: Obligation[],
): ObligationRequest[] {
  return kinds.map((kind) => ({
    license,
    kind,
    before: stored.find((obligation) => obligation.kind === kind) ?? null,
    changes: { unextendedDueOn: regulationDueOn(kind, license.grantedOn, startedOn) },
  }));
}

/** `isRedated` when its grant is new or has moved, and not only its end. */
export async function followLicenses(
  tx: Transaction,
  licenses: { license: License; isRedated: boolean }[],
): Promise<void> {
  if (licenses.length === 0) return;
  const obligations = await findObligations(
    tx,
    licenses.map(({ license }) => license.id),
  );
  const stations = await findStations(
    tx,
    licenses.flatMap(({ license, isRedated }) => (isRedated ? [license.id] : [])),
  );
  const requests = licenses.flatMap(({ license, isRedated }) => {
    const [kinds, stored] = [isRedated ? COMPULSORY_KINDS : [], obligations.get(license.id)!];
    const others = stored.filter(({ kind }) => !kinds.includes(kind));
    return [
      ...datingOf(license, operationsStartOf(stations.get(license.id) ?? []), kinds, stored),
      ...others.map((before) => ({ license, kind: before.kind, before, changes: {} })),
    ];
  });
  await saveObligations(tx, requests);
}

/** The days on which a licence's operations started as each of these changes came, without repeats in a row. */
function successiveStarts(stations: Station[], changes: RecordChange<Station>[]): (CalendarDate | null)[] {
  const standing = new Map(stations.map((station) => [station.id, station]));
  const starts: (CalendarDate | null)[] = [];
  for (const { after, before } of changes.toReversed()) {
    const startedOn = operationsStartOf([...standing.values()]);
    if (starts[0] !== startedOn) starts.unshift(startedOn);
    if (before) standing.set(before.id, before);
    else standing.delete(after.id);
  }
  return starts;
}

/** For stations whose own start has changed. Each move of a licence's start gets its revision, as if they came one by one. */
export async function followStarts(tx: Transaction, changes: RecordChange<Station>[]): Promise<void> {
  const ids = [...new Set(changes.map(({ after }) => after.licenseId!))];
  const [licenses, stations] = [await findRows(tx.manager, License, ids), await findStations(tx, ids)];
  const grouped = byLicense(
    ids,
    changes.map((change) => ({ ...change, licenseId: change.after.licenseId })),
  );
  let waiting = ids.map((id) => ({ id, starts: successiveStarts(stations.get(id)!, grouped.get(id)!) }));
  while (waiting.length > 0) {
    const obligations = await findObligations(
      tx,
      waiting.map(({ id }) => id),
    );
    const requests = waiting.flatMap(({ id, starts }) =>
      datingOf(licenses.get(id)!, starts[0], kindsDueFrom(DueFrom.OPERATIONS), obligations.get(id)!),
    );
    await saveObligations(tx, requests);
    waiting = waiting.flatMap(({ id, starts }) => (starts.length > 1 ? [{ id, starts: starts.slice(1) }] : []));
  }
}
