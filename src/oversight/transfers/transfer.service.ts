// A licence's change of holder: a sale, a merger, or a licence entered under the wrong one.
import { ArgsType, ID } from 'type-graphql';
import { emit, EventType } from '../../platform/events/event.entity';
import { Input, OPTIONAL } from '../../platform/graphql/decorators';
import { DateScalar } from '../../platform/graphql/scalars';
import { MAX_NOTE_LENGTH, Problems } from '../../platform/problems';
import { findReferenced, getOwn } from '../../platform/records/find';
import { requireRevision } from '../../platform/records/save';
import type { Transaction } from '../../platform/runtime';
import { LICENSEE } from '../../register/licensees/licensee.entity';
import { changeLicense, checkSinceGrant } from '../../register/licenses/license-lifecycle';
import { type License, LICENSE } from '../../register/licenses/license.entity';
import { LicenseActArgs } from '../../register/licenses/license.inputs';
import { requireNotVoided } from '../../register/licenses/license.service';
import type { CalendarDate } from '../../regulation/calendar';

@ArgsType()
export class TransferArgs extends LicenseActArgs {
  @Input(() => ID, 'Its new holder.')
  licenseeId!: string | number;

  @Input(() => DateScalar, 'When the transfer took effect: today unless given, and never a day ahead.', OPTIONAL)
  effectiveOn?: string | null;
}

/** Access changes hands when the transfer is recorded, so it cannot be recorded before its day. */
function checkDate({ today }: Transaction, license: License, args: TransferArgs, problems: Problems): CalendarDate {
  const date = problems.date(args.effectiveOn ?? today);
  if (problems.isSound && date > today) {
    problems.add({
      es: `no puede ser posterior a hoy, ${today}; registre la transferencia cuando surta efecto`,
      en: `cannot be after today, ${today}; record the transfer once it takes effect`,
    });
  }
  // A grant that is dated ahead may have been entered under the wrong holder too.
  return date === today ? date : checkSinceGrant(license, date, problems);
}

export async function transferLicense(given: Transaction, args: TransferArgs): Promise<License> {
  const license = await getOwn(given, LICENSE, args.id);
  requireRevision(license, args.expectedRevision);
  requireNotVoided(license, new Problems(['id']));
  const problems = new Problems();
  const tx = { ...given, reason: problems.at('reason').text(args.reason, MAX_NOTE_LENGTH) };
  const buyer = await findReferenced(tx, LICENSEE, args.licenseeId, problems.at('licenseeId'));
  if (buyer?.id === license.licenseeId) {
    const text = { es: 'ya es el titular de la licencia', en: 'already holds the licence' };
    problems.at('licenseeId').add(text, { code: 'CONFLICT' });
  }
  const transferredOn = checkDate(tx, license, args, problems.at('effectiveOn'));
  problems.throwIfAny();

  const transferred = await changeLicense(tx, license, { licenseeId: buyer!.id, transferredOn });
  const data = {
    licenseId: String(license.id),
    number: license.number,
    fromLicenseeId: String(license.licenseeId),
    toLicenseeId: String(buyer!.id),
    transferredOn,
  };
  await emit(tx, [{ type: EventType.LICENSE_TRANSFERRED, data, licenseeIds: [license.licenseeId, buyer!.id] }]);
  return transferred;
}
