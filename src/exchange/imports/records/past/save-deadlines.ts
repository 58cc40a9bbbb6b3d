// Records extensions and fulfilments. It takes none back, and gives none a date that the file does not.
import { Any } from 'typeorm';
import { recordFulfillment } from '../../../../oversight/obligations/corrections';
import { extendObligation } from '../../../../oversight/obligations/extensions';
import { Obligation } from '../../../../oversight/obligations/obligation.entity';
import { setObligation } from '../../../../oversight/obligations/obligation.service';
import { MAX_NOTE_LENGTH } from '../../../../platform/problems';
import { License, LicenseKind } from '../../../../register/licenses/license.entity';
import { earliestOf } from '../../../../regulation/calendar';
import { DueFrom, DUTIES, ObligationStatus, termStatus } from '../../../../regulation/obligations';
import type { Entry } from '../entry';
import { type Claims, gatherClaims } from './deadline-claims';
import type { PastContext } from './past-context';
import { reportObligation } from './report-past';

const reasonOf = ({ tx }: PastContext, grounds: string[]): string =>
  [tx.reason, ...grounds].join('. ').slice(0, MAX_NOTE_LENGTH);

/** Whether a later date can no longer matter: it was met in time, or it ended before it was due. */
function isSettled(obligation: Obligation, today: string): boolean {
  const status = termStatus(obligation, today);
  const wasMissed = obligation.lastDayOn !== null && obligation.lastDayOn < obligation.licenseEndsOn;
  return status === ObligationStatus.FULFILLED || (status === ObligationStatus.CANCELLED && !wasMissed);
}

async function extend(context: PastContext, claims: Claims, given: Obligation): Promise<Obligation> {
  let obligation = given;
  for (const claim of claims.extensions.sort((a, b) => a.dueOn.localeCompare(b.dueOn))) {
    const { row, field, dueOn } = claim;
    const { id, revision, unextendedDueOn, extensions } = obligation;
    if (dueOn === unextendedDueOn || extensions.some((recorded) => recorded.dueOn === dueOn)) continue;
    const isOvertaken = unextendedDueOn !== null && dueOn > unextendedDueOn && dueOn <= obligation.dueOn!;
    if (isOvertaken || isSettled(obligation, context.tx.today)) {
      context.remark(row, field, {
        es: 'Esta ampliación no se registra: el plazo ya tiene una posterior, se cumplió a tiempo o quedó sin efecto.',
        en: 'This extension is not recorded: the deadline has a later one, was met in time, or is cancelled.',
      });
      continue;
    }
    if (!claim.resolution) {
      context.remark(row, field, {
        es: `La ampliación queda sin resolución; esta va en «${claim.headerOf('resolution')}».`,
        en: `The extension is recorded with no resolution, which goes in "${claim.headerOf('resolution')}".`,
      });
    }
    const input = { dueOn, resolution: claim.resolution ?? `Sin resolución indicada (hasta el ${dueOn})` };
    const tx = { ...context.tx, reason: reasonOf(context, [...new Set([input.resolution, ...claim.grounds])]) };
    obligation = (await row.attempt({ input: field }, () => extendObligation(tx, id, revision, input))) ?? obligation;
  }
  return obligation;
}

/** What is said of an obligation besides the day on which it was met. */
function weighWords(context: PastContext, { standings }: Claims, { fulfilledOn }: Obligation): void {
  for (const { row, field, state, metOn, headerOf } of standings) {
    if (metOn) continue;
    if (state === 'UNKNOWN') {
      context.remark(row, field, {
        es: 'No se lee: no es una fecha, ni dice si el plazo se cumplió.',
        en: 'Not read: it is no date, and does not say whether the deadline was met.',
      });
    } else if (state === 'MET' && !fulfilledOn) {
      context.remark(row, field, {
        es: `Sin fecha no se registra como cumplida. Ponga la fecha en «${headerOf('metOn')}».`,
        en: `With no date it is not recorded as met. Put the date in "${headerOf('metOn')}".`,
      });
    } else if (state === 'UNMET' && standings.some((other) => other.row === row && other.metOn)) {
      row.problem(field, {
        es: 'dice que no se cumplió, y la fila da una fecha de cumplimiento',
        en: 'says that it was not met, and the row gives a date of fulfilment',
      });
    } else if (state === 'UNMET' && fulfilledOn) {
      context.remark(row, field, {
        es: 'Sigue como cumplida: una importación no anula un cumplimiento.',
        en: 'It stays recorded as met: an import takes no fulfilment back.',
      });
    }
  }
}

async function fulfil(context: PastContext, claims: Claims, given: Obligation): Promise<Obligation> {
  let obligation = given;
  const [first, ...others] = claims.standings.filter(({ metOn }) => metOn);
  for (const { row, field } of others.filter(({ metOn }) => metOn !== first.metOn)) {
    const { sheet, row: at } = first.row.placeOf();
    row.problem(field, {
      es: `contradice la fila ${at} de «${sheet}», que da ${first.metOn}`,
      en: `contradicts row ${at} of "${sheet}", which gives ${first.metOn}`,
    });
  }
  if (first?.metOn && first.metOn !== obligation.fulfilledOn) {
    const { row, field, metOn, headerOf, grounds } = first;
    const args = {
      obligationId: String(obligation.id),
      expectedRevision: obligation.revision,
      reason: reasonOf(context, grounds),
    };
    if (field === `bare${claims.kind}` && metOn === obligation.dueOn && DUTIES[claims.kind].dueFrom === DueFrom.GRANT) {
      const [met, due] = [headerOf('metOn'), headerOf('statedDueOn')];
      row.problem(field, {
        es: `${metOn} puede ser el día en que se cumplió o solo el vencimiento; llame a la columna «${met}» o «${due}», también con la opción map`,
        en: `${metOn} may be the day on which it was met, or just its due date; head the column "${met}" or "${due}", as the option map can`,
      });
    } else {
      const renames = { obligationId: field, fulfilledOn: field };
      obligation = (await row.attempt(renames, () => recordFulfillment(context.tx, args, metOn))) ?? obligation;
    }
  }
  return obligation;
}

/** A date that differs stops the import where the registry would hold missed what the file does not. */
function compareDueDates({ job, tx }: PastContext, claims: Claims, obligation: Obligation): void {
  const { dueOn, lastDayOn, originalDueOn, unextendedDueOn, extensions, fulfilledOn } = obligation;
  const known = [
    dueOn,
    lastDayOn,
    originalDueOn,
    unextendedDueOn,
    ...[...extensions, ...claims.extensions].map((each) => each.dueOn),
  ];
  const isMissed = [ObligationStatus.OVERDUE, ObligationStatus.FULFILLED_LATE].includes(
    termStatus(obligation, tx.today),
  );
  for (const { row, field, dueOn: stated, headerOf } of claims.dueDates.filter(
    (claim) => !known.includes(claim.dueOn),
  )) {
    const [date, resolution] = [headerOf('newDueOn'), headerOf('resolution')];
    const text = {
      es: `el archivo da el vencimiento ${stated}, y el registro mantiene ${dueOn ?? 'el plazo sin fecha'}; una ampliación se registra con las columnas «${date}» y «${resolution}»`,
      en: `the file gives the due date ${stated}, and the registry keeps ${dueOn ?? 'it without a date'}; an extension is recorded with the columns "${date}" and "${resolution}"`,
    };
    if (isMissed && stated >= (fulfilledOn ?? tx.today)) row.problem(field, text);
    else job.implausible(text, row.placeOf(field));
  }
}

/** An optional obligation arises from the date of its schedule, or from having been met. */
async function optIn(context: PastContext, claims: Claims, license: License): Promise<Obligation | undefined> {
  const { kind, standings, dueDates, extensions } = claims;
  const dated = [...standings.filter(({ metOn }) => metOn), ...extensions, ...dueDates].at(0);
  const isCancelled = standings.some(({ state }) => state === 'CANCELLED');
  if (license.kind === LicenseKind.DIGITAL_BROADCASTING && dated && !isCancelled) {
    const unextendedDueOn = earliestOf(...dueDates.map(({ dueOn }) => dueOn));
    if (!unextendedDueOn || unextendedDueOn >= license.grantedOn)
      return setObligation(context.tx, license, kind, { unextendedDueOn });
    return dueDates[0].row.problem(dueDates[0].field, {
      es: `no puede ser anterior al otorgamiento, ${license.grantedOn}`,
      en: `cannot be before the grant, ${license.grantedOn}`,
    });
  }
  const said = dated ?? standings.find(({ state }) => state === 'MET');
  if (said) {
    context.remark(said.row, said.field, {
      es: 'No se registra: la licencia no tiene esta obligación.',
      en: 'Not recorded: the licence does not have this obligation.',
    });
  }
  return undefined;
}

export async function saveDeadlines(context: PastContext, rows: Entry[]): Promise<void> {
  const all = gatherClaims(context, rows);
  const [{ manager }, ids] = [context.tx, Any([...new Set(all.map(({ licenseId }) => licenseId))])];
  const licenses = new Map((await manager.findBy(License, { id: ids })).map((license) => [license.id, license]));
  const recorded = new Map(
    (await manager.findBy(Obligation, { licenseId: ids })).map((each) => [`${each.licenseId}/${each.kind}`, each]),
  );
  for (const claims of all) {
    const [license, before] = [licenses.get(claims.licenseId)!, recorded.get(`${claims.licenseId}/${claims.kind}`)];
    const found = before ?? (await optIn(context, claims, license));
    if (!found) continue;
    const after = await fulfil(context, claims, await extend(context, claims, found));
    weighWords(context, claims, after);
    compareDueDates(context, claims, after);
    reportObligation(claims, license.number, [before, after], context.tx.today);
  }
}
