import { Float, ID, InputType, Int } from 'type-graphql';
import { Input, OPTIONAL } from '../../platform/graphql/decorators';
import type { Id } from '../../platform/records/find';
import { ServiceFormat } from '../../regulation/multiplex';
import { LayerName } from '../../regulation/transmission';
import { SignalDeliveryType } from './multiplex.entity';

@InputType({ description: 'One programme on a channel.' })
export class MultiplexServiceInput {
  @Input(() => String, 'Its name, unlike the others.') name!: string;
  @Input(() => ServiceFormat, 'Its format.') format!: ServiceFormat;
  @Input(() => Float, 'Its bit rate.', OPTIONAL) bitRateMbps?: number | null;
  @Input(() => LayerName, 'The layer that carries it.', OPTIONAL) layer?: LayerName | null;
  @Input(() => ID, "For a provider's: its value-added licence, which must name this licence as its host.", OPTIONAL)
  providerLicenseId?: Id | null;
  @Input(() => SignalDeliveryType, "For a provider's: how it is delivered.", OPTIONAL)
  delivery?: SignalDeliveryType | null;
}

@InputType({ description: "A licence's whole multiplex. One that breaks Art. 33 or 34 is recorded with a finding." })
export class MultiplexInput {
  @Input(() => ID, 'A digital broadcasting licence.') licenseId!: Id;
  @Input(() => Int, 'Modelo de planificación, 1 to 5 (Table 5).') planningModel!: number;
  @Input(() => [MultiplexServiceInput], 'Its programmes. Slots may stay free.') services!: MultiplexServiceInput[];
}
