// A filing that moves a deadline is approved only with a justification.
import { Any, Not } from 'typeorm';
import type { Transaction } from '../../../platform/runtime';
import { operationsStartOf } from '../../../register/stations/operations-start';
import { Station } from '../../../register/stations/station.entity';
import type { CalendarDate } from '../../../regulation/calendar';
import { DueFrom, DUTIES, kindsDueFrom, regulationDueOn } from '../../../regulation/obligations';
import { Obligation } from '../../obligations/obligation.entity';
import type { Objection, Registration } from '../registration.entity';

/** Giving an obligation its first date moves nothing. */
export function movedDateObjections({ kind, unextendedDueOn: from }: Obligation, to: CalendarDate | null): Objection[] {
  if (from === null || from === to) return [];
  const { article, name } = DUTIES[kind];
  const text = {
    es: `${name.es}: el vencimiento del ${from} ${to ? `pasaría al ${to}` : 'quedaría sin fecha'}.`,
    en: `${name.en}: the due date of ${from} would ${to ? `move to ${to}` : 'be removed'}.`,
  };
  return [{ text, article }];
}

/** For a filed station that changes when its licence's operations started. */
export async function movedStartObjections(
  { manager }: Transaction,
  { licenseId, stationId, proposedStation }: Registration,
): Promise<Objection[]> {
  const others = await manager.findBy(Station, { licenseId, id: Not(stationId ?? 0) });
  const startedOn = operationsStartOf([...others, proposedStation!]);
  const obligations = await manager.findBy(Obligation, { licenseId, kind: Any(kindsDueFrom(DueFrom.OPERATIONS)) });
  return obligations.flatMap((obligation) =>
    movedDateObjections(obligation, regulationDueOn(obligation.kind, obligation.bindsFromOn, startedOn)),
  );
}
