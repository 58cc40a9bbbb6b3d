import { ArgsType, ID, InputType, Int } from 'type-graphql';
import { Input, OPTIONAL } from '../../platform/graphql/decorators';
import { DateScalar } from '../../platform/graphql/scalars';
import { CorrectionArgs } from '../../platform/records/corrections';
import { RecordFilter } from '../../platform/records/record-filter';
import { Department } from '../service-areas/service-area.entity';
import { LicenseKind, LicenseStatus } from './license.entity';

@InputType()
class LicenseDetails {
  @Input(
    () => Int,
    'The radio channel, 2 to 69. Broadcasting licences need one, and value-added ones have none.',
    OPTIONAL,
  )
  channel?: number | null;

  @Input(() => Int, 'The number that receivers show (canal virtual), 1 to 99.', OPTIONAL)
  virtualChannel?: number | null;

  @Input(() => ID, 'For a value-added licence: the digital broadcasting licence that carries it.', OPTIONAL)
  hostLicenseId?: string | number | null;

  @Input(() => DateScalar, 'Its last day: 15 years from the grant unless given (Ley 164, Art. 30).', OPTIONAL)
  expiresOn?: string | null;
}

@InputType({ description: 'A new licence.' })
export class LicenseInput extends LicenseDetails {
  @Input(() => String, 'Its number, unique whatever its accents and case.')
  number!: string;

  @Input(() => LicenseKind, 'What it allows. It cannot be changed later.')
  kind!: LicenseKind;

  @Input(() => ID, 'Its holder, which only transferLicense changes.')
  licenseeId!: string | number;

  @Input(() => ID, 'The area that it must cover.')
  serviceAreaId!: string | number;

  @Input(() => DateScalar, 'When it was granted.')
  grantedOn!: string;
}

@InputType({ description: 'Changes to a licence.' })
export class LicenseChanges extends LicenseDetails {
  @Input(() => String, 'Its number.', OPTIONAL)
  number?: string | null;

  @Input(() => ID, 'The area that it must cover.', OPTIONAL)
  serviceAreaId?: string | number | null;

  @Input(
    () => DateScalar,
    'A corrected grant date. A last day that was 15 years from the old one follows it.',
    OPTIONAL,
  )
  grantedOn?: string | null;
}

@ArgsType()
export class LicenseActArgs extends CorrectionArgs {
  @Input(() => ID, "The licence's id.")
  id!: string | number;
}

@InputType({ description: 'The right dates of acts that are already recorded. One that is left out stays as it is.' })
export class LicenseDateChanges {
  @Input(() => DateScalar, 'Of its suspension.', OPTIONAL)
  suspendedOn?: string | null;

  @Input(() => DateScalar, 'Of a reinstatement that is dated ahead.', OPTIONAL)
  reinstatedOn?: string | null;

  @Input(() => DateScalar, 'Of its revocation.', OPTIONAL)
  revokedOn?: string | null;
}

@InputType({ description: 'Narrows a list of licences.' })
export class LicenseFilter extends RecordFilter {
  @Input(() => String, 'The whole number, whatever its accents and case.', OPTIONAL)
  number?: string | null;

  @Input(() => String, "Its licensee's whole NIT, however it is punctuated.", OPTIONAL)
  nit?: string | null;

  @Input(() => String, "Words of its number or its licensee's name, whatever their accents and case.", OPTIONAL)
  search?: string | null;

  @Input(() => ID, 'Of this licensee.', OPTIONAL)
  licenseeId?: string | null;

  @Input(() => ID, 'For this service area.', OPTIONAL)
  serviceAreaId?: string | null;

  @Input(() => Department, 'For a service area in this department.', OPTIONAL)
  department?: Department | null;

  @Input(() => LicenseKind, 'Of this kind.', OPTIONAL)
  kind?: LicenseKind | null;

  @Input(
    () => LicenseStatus,
    'With this status today. Voided ones are listed only by this, `ids` or `changedSinceAt`.',
    OPTIONAL,
  )
  status?: LicenseStatus | null;

  @Input(() => Int, 'On this channel.', OPTIONAL)
  channel?: number | null;

  @Input(() => DateScalar, 'Whose last day is this one or earlier.', OPTIONAL)
  expiresUntilOn?: string | null;

  @Input(() => Boolean, 'Whose flags, reminders and mail are held, or are not.', OPTIONAL)
  hasFlagsHeld?: boolean | null;
}
