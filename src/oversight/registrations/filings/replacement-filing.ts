// A filing for a new main station that takes over from the present one, which ceases in the same step.
import type { Text } from '../../../language/text';
import { Problems } from '../../../platform/problems';
import { changeRecord } from '../../../platform/records/save';
import type { ReadContext, Transaction } from '../../../platform/runtime';
import { checkLife, type Life } from '../../../register/stations/check-life';
import { findLicensedStation } from '../../../register/stations/check-station';
import { statedStartOf } from '../../../register/stations/operations-start';
import { isStanding, StationRole, StationStatus } from '../../../register/stations/station-facts';
import { type Station, STATION } from '../../../register/stations/station.entity';
import { saveStation } from '../../../register/stations/station.service';
import type { CalendarDate } from '../../../regulation/calendar';
import { type Filing, type Registration, RegistrationKind } from '../registration.entity';
import type { StationReplacementInput } from '../registration.inputs';
import { checkUnchanged, findFiledStation, prepareNewStation, proposalOf } from './station-filing';

function refuse(problems: Problems, text: Text): void {
  problems.add(text, { code: 'RULE_VIOLATION', article: 2 });
}

/** The replaced station as it will stand. */
function checkCeasing(station: Station, ceasedOn: CalendarDate | null, today: CalendarDate, problems: Problems): Life {
  return checkLife({ status: StationStatus.CEASED, ceasedOn: ceasedOn ?? today }, station, today, problems);
}

export async function prepareReplacement(
  ctx: ReadContext,
  input: StationReplacementInput,
  problems: Problems,
): Promise<Partial<Filing>> {
  const replaced = await findLicensedStation(ctx, input.stationId, problems.at('stationId'));
  if (!replaced) return {};
  const { id: replacedStationId, revision: baseRevision, licenseId, licenseeId } = replaced;
  checkUnchanged(replaced, input.expectedRevision ?? baseRevision, problems.at('expectedRevision'));
  if (replaced.role !== StationRole.MAIN || !isStanding(replaced)) {
    refuse(problems.at('stationId'), {
      es: 'no es la estación principal actual de su licencia',
      en: "is not its licence's present main station",
    });
    return {};
  }
  const replacedCeasedOn = input.ceasedOn ?? null;
  if (replacedCeasedOn !== null) problems.at('ceasedOn').pastDate(replacedCeasedOn, ctx.today);
  if (problems.at('ceasedOn').isSound) checkCeasing(replaced, replacedCeasedOn, ctx.today, problems);

  const at = problems.at('station');
  const station = { ...input.station, status: input.station.status ?? replaced.status };
  const { proposedStation } = await prepareNewStation(ctx, station, at, replacedStationId);
  if (proposedStation!.role !== StationRole.MAIN)
    refuse(at.at('role'), { es: 'debe ser la estación principal', en: 'must be MAIN' });
  if (proposedStation!.ceasedOn !== null)
    at.at('ceasedOn').add({ es: 'no corresponde a la estación nueva', en: 'does not go with the new station' });
  if (at.at('licenseId').isSound && proposedStation!.licenseId !== licenseId) {
    refuse(at.at('licenseId'), {
      es: 'debe ser la licencia de la estación reemplazada',
      en: "must be the replaced station's licence",
    });
  }
  const kind = RegistrationKind.STATION_REPLACEMENT;
  return { kind, licenseId, licenseeId, replacedStationId, replacedCeasedOn, baseRevision, proposedStation };
}

export async function applyReplacement(
  tx: Transaction,
  registration: Registration,
  reason: string,
): Promise<Partial<Registration>> {
  const replaced = (await findFiledStation(tx.manager, registration))!;
  const problems = new Problems(['id']);
  const ceased = checkCeasing(replaced, registration.replacedCeasedOn, tx.today, problems);
  problems.throwIfAny();
  await changeRecord(tx, STATION, replaced, ceased, reason);

  const proposal = await proposalOf(tx.manager, registration);
  // It goes on air as the other goes off. After an unknown start, that day would pass for the licence's own start.
  const takesOver = proposal.isStartUnknown && statedStartOf(replaced) !== null;
  const start = takesOver && { operationsStartedOn: ceased.ceasedOn, isStartUnknown: false };
  return { stationId: (await saveStation(tx, null, { ...proposal, ...start }, reason)).id };
}
