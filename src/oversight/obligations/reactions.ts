// Obligations follow their licence, the start of its operations and the calendar.
import { Any, LessThanOrEqual, MoreThanOrEqual } from 'typeorm';
import { readState, writeState } from '../../platform/database/registry-state';
import { isSameValue } from '../../platform/records/save';
import type { Reaction, Transaction } from '../../platform/runtime';
import { endOf, License, LicenseKind } from '../../register/licenses/license.entity';
import { operationsStartOf } from '../../register/stations/operations-start';
import { Station } from '../../register/stations/station.entity';
import { Technology } from '../../regulation/channels';
import { DueFrom, DUTIES, kindsDueFrom, ObligationKind, regulationDueOn } from '../../regulation/obligations';
import { adoptDecreedHolidays } from './holiday-calendar';
import { Holiday } from './holiday.entity';
import { Milestone, Obligation } from './obligation.entity';
import { changeObligation, setObligation } from './obligation.service';

/** Every digital licence has these. The others arise from a schedule. */
const COMPULSORY_KINDS = kindsDueFrom(DueFrom.GRANT, DueFrom.OPERATIONS);

/** Raise it when the dates of stored obligations would come out differently, so that an upgrade works them out anew. */
const DATING_VERSION = 2;

/** Creates those that the licence lacks, and works out the dates of all of them anew. */
async function dateObligations(tx: Transaction, license: License, kinds: ObligationKind[]): Promise<void> {
  const startedOn = operationsStartOf(await tx.manager.findBy(Station, { licenseId: license.id }));
  for (const kind of kinds)
    await setObligation(tx, license, kind, { unextendedDueOn: regulationDueOn(kind, license.grantedOn, startedOn) });
}

async function followLicense(tx: Transaction, license: License, isRedated: boolean): Promise<void> {
  const stored = await tx.manager.find(Obligation, { where: { licenseId: license.id }, order: { id: 'ASC' } });
  if (isRedated) await dateObligations(tx, license, COMPULSORY_KINDS);
  for (const obligation of stored.filter(({ kind }) => !isRedated || !COMPULSORY_KINDS.includes(kind)))
    await changeObligation(tx, obligation);
}

/** After an upgrade that added a kind of obligation, a decreed holiday or a way of dating, brings the stored ones up to date. */
export async function adoptObligationRules(given: Transaction): Promise<void> {
  const terms = COMPULSORY_KINDS.map((kind) => [kind, DUTIES[kind].dueFrom, DUTIES[kind].months ?? null]);
  const rules = { terms, version: DATING_VERSION };
  const tx = { ...given, reason: 'Actualización del registro' };
  await adoptDecreedHolidays(tx);
  if (isSameValue(await readState(tx.manager, 'obligationTerms'), rules)) return;
  await writeState(tx.manager, 'obligationTerms', rules);
  const where = { kind: LicenseKind.DIGITAL_BROADCASTING };
  for (const license of await tx.manager.find(License, { where, order: { id: 'ASC' } }))
    await followLicense(tx, license, true);
}

const onLicense: Reaction<License> = {
  entity: License,
  async react(tx, license, before) {
    if (license.kind !== LicenseKind.DIGITAL_BROADCASTING) return;
    const isRedated = license.grantedOn !== before?.grantedOn;
    if (isRedated || license.status !== before.status || endOf(license) !== endOf(before))
      await followLicense(tx, license, isRedated);
  },
};

const onStation: Reaction<Station> = {
  entity: Station,
  async react(tx, station, before) {
    if (station.licenseId === null || station.technology !== Technology.DIGITAL) return;
    if (operationsStartOf([station]) === operationsStartOf(before ? [before] : [])) return;
    const license = await tx.manager.findOneByOrFail(License, { id: station.licenseId });
    await dateObligations(tx, license, kindsDueFrom(DueFrom.OPERATIONS));
  },
};

const onHoliday: Reaction<Holiday> = {
  entity: Holiday,
  async react(tx, { fallsOn, name }) {
    const spansIt = { dueOn: LessThanOrEqual(fallsOn), lastDayOn: MoreThanOrEqual(fallsOn) };
    const ids = (await tx.manager.findBy(Milestone, spansIt)).map(({ obligationId }) => obligationId);
    for (const obligation of await tx.manager.find(Obligation, {
      where: [spansIt, { id: Any(ids) }],
      order: { id: 'ASC' },
    }))
      await changeObligation({ ...tx, reason: `Calendario: ${fallsOn}, ${name}` }, obligation);
  },
};

export const OBLIGATION_REACTIONS = [onLicense, onStation, onHoliday];
