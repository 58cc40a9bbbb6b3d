import { Any, type FindOptionsWhere, IsNull } from 'typeorm';
import type { Transaction } from '../../platform/runtime';
import { type Finding, StoredFinding } from './finding.entity';
import { lapseWaivers } from './waiver.entity';

type NewFinding = Finding & { stationId: number | null; licenseId?: number };

/** Two findings are the same one when this is. */
export const identityOf = ({ stationId, neighborId, rule, severity, message, value, limit }: NewFinding): string =>
  JSON.stringify([stationId, neighborId, rule, severity, message.es, message.en, value, limit]);

/** A finding that is found again just as it was keeps its row, and so its id and its waiver. */
async function replace(
  tx: Transaction,
  scope: FindOptionsWhere<StoredFinding>[],
  findings: NewFinding[],
): Promise<void> {
  const stored = await tx.manager.findBy(StoredFinding, scope);
  const [storedFacts, foundFacts] = [new Set(stored.map(identityOf)), new Set(findings.map(identityOf))];
  const goneIds = stored.filter((finding) => !foundFacts.has(identityOf(finding))).map(({ id }) => id);
  if (goneIds.length > 0) {
    await lapseWaivers(tx, goneIds);
    await tx.manager.delete(StoredFinding, { id: Any(goneIds) });
  }
  const added = findings.filter((finding) => !storedFacts.has(identityOf(finding)));
  if (added.length === 0) return;
  await tx.manager.query(
    `INSERT INTO findings (license_id, station_id, neighbor_id, rule, article, severity, message, value, "limit", unit)
     SELECT COALESCE("licenseId", (SELECT license_id FROM stations WHERE id = "stationId")),
       "stationId", "neighborId", rule, article, severity, message, value, "limit", unit
     FROM jsonb_to_recordset($1) AS given ("licenseId" int, "stationId" int, "neighborId" int, rule text, article int,
       severity text, message jsonb, value float8, "limit" float8, unit text)`,
    [JSON.stringify(added)],
  );
}

/** One that is about two stations is stored for each. */
export function replaceStationFindings(tx: Transaction, stationId: number, findings: Finding[]): Promise<void> {
  const rows = findings.flatMap((finding) => [
    { ...finding, stationId },
    ...(finding.neighborId === null ? [] : [{ ...finding, stationId: finding.neighborId, neighborId: stationId }]),
  ]);
  return replace(tx, [{ stationId }, { neighborId: stationId }], rows);
}

export function replaceLicenseFindings(tx: Transaction, licenseId: number, findings: Finding[]): Promise<void> {
  return replace(
    tx,
    [{ licenseId, stationId: IsNull() }],
    findings.map((finding) => ({ ...finding, licenseId, stationId: null })),
  );
}
