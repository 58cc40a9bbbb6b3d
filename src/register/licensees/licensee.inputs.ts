import { InputType } from 'type-graphql';
import { Input, OPTIONAL } from '../../platform/graphql/decorators';
import { RecordFilter } from '../../platform/records/record-filter';
import { Sector } from './licensee.entity';

@InputType({ description: 'A person or office to reach.' })
export class ContactInput {
  @Input(() => String, 'Who.')
  name!: string;

  @Input(() => String, 'Their position (cargo).', OPTIONAL)
  position?: string | null;

  @Input(() => String, 'One mail address.', OPTIONAL)
  email?: string | null;

  @Input(() => String, 'Their telephone.', OPTIONAL)
  phone?: string | null;
}

@InputType()
class LicenseeDetails {
  @Input(() => String, 'Its legal address (domicilio).', OPTIONAL)
  address?: string | null;

  @Input(() => [ContactInput], 'Whom to reach. The list is replaced whole.', OPTIONAL)
  contacts?: ContactInput[] | null;
}

@InputType({ description: 'A new licensee (titular).' })
export class LicenseeInput extends LicenseeDetails {
  @Input(() => String, 'Its legal name (razón social).')
  name!: string;

  @Input(() => String, 'Its tax number. Spaces, dots and hyphens are dropped.')
  nit!: string;

  @Input(() => Sector, 'Its sector.')
  sector!: Sector;
}

@InputType({ description: 'Changes to a licensee.' })
export class LicenseeChanges extends LicenseeDetails {
  @Input(() => String, 'Its legal name.', OPTIONAL)
  name?: string | null;

  @Input(() => String, 'Its tax number.', OPTIONAL)
  nit?: string | null;

  @Input(() => Sector, 'Its sector.', OPTIONAL)
  sector?: Sector | null;
}

@InputType({ description: 'Narrows a list of licensees.' })
export class LicenseeFilter extends RecordFilter {
  @Input(() => String, 'The whole NIT, however it is punctuated.', OPTIONAL)
  nit?: string | null;

  @Input(() => String, 'Words of its name or NIT, whatever their accents and case.', OPTIONAL)
  search?: string | null;

  @Input(() => Sector, 'In this sector.', OPTIONAL)
  sector?: Sector | null;
}
