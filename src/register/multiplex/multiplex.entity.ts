import { Float, Int, ObjectType } from 'type-graphql';
import { Column, Entity } from 'typeorm';
import { EventType } from '../../platform/events/event.entity';
import { BothWays, describeEnum, Open, OPTIONAL } from '../../platform/graphql/decorators';
import { asRecord, type RecordKind, RecordType } from '../../platform/records/record';
import { SnapshotColumn } from '../../platform/records/stored-snapshot';
import {
  SignalInterface,
  type MultiplexPlan,
  type Service,
  ServiceFormat,
  type SignalDelivery,
} from '../../regulation/multiplex';
import { LayerName } from '../../regulation/transmission';

describeEnum(ServiceFormat, 'ServiceFormat', 'Formato de canal digital (Art. 34, Table 6).', {
  SD: '720×480.',
  HD: '1280×720.',
  FULL_HD_INTERLACED: '1920×1080, interlaced (Full HD e).',
  FULL_HD_PROGRESSIVE: '1920×1080, progressive (Full HD p).',
  ONE_SEG: 'The mobile signal, which takes no slot (Art. 21).',
});
describeEnum(LayerName, 'LayerName', 'A hierarchical layer.', {
  A: 'The first, which holds the central segment.',
  B: 'The second.',
  C: 'The third.',
});
describeEnum(SignalInterface, 'SignalInterface', "An encoder's output.", {
  ASI: 'The one required (Art. 19).',
  IP: 'Over a network.',
  OTHER: 'Another.',
});

@BothWays('SignalDelivery', 'How a provider hands its signal to the operator (Art. 19).')
export class SignalDeliveryType implements SignalDelivery {
  @Open(() => SignalInterface, "The encoder's output.") interface!: SignalInterface;
  @Open(() => Boolean, 'Whether it is an MPEG-2 transport stream.') isMpeg2TransportStream!: boolean;
  @Open(() => Int, "A packet's size.") packetBytes!: number;
}

@ObjectType({ description: 'One programme on a channel (canal digital).' })
export class MultiplexService implements Service {
  @Open(() => String, 'Its name.') name!: string;
  @Open(() => ServiceFormat, 'Its format.') format!: ServiceFormat;
  @Open(() => Float, 'Its bit rate.', OPTIONAL) bitRateMbps!: number | null;
  @Open(() => LayerName, 'The layer that carries it.', OPTIONAL) layer!: LayerName | null;
  @Open(() => SignalDeliveryType, "For a provider's: how it is delivered.", OPTIONAL) delivery!: SignalDelivery | null;
  providerLicenseId!: number | null;
}

@ObjectType('MultiplexPlan', { description: 'How a channel is shared (Art. 33 and 34).' })
export class MultiplexPlanType implements MultiplexPlan {
  @Open(() => Int, 'Modelo de planificación, 1 to 5 (Table 5).')
  @Column('int')
  planningModel!: number;

  @Open(() => [MultiplexService], 'Its programmes.')
  @SnapshotColumn(() => MultiplexService)
  services!: Service[];
}

@ObjectType({ description: "A digital licence's multiplex, as it is recorded." })
@Entity('multiplexes')
export class Multiplex extends asRecord(MultiplexPlanType) {
  @Column('int') licenseId!: number;
  @Column('int') licenseeId!: number;
}

export const MULTIPLEX: RecordKind<Multiplex> = {
  entity: Multiplex,
  type: RecordType.MULTIPLEX,
  noun: { es: 'un múltiplex', en: 'multiplex' },
  ownerOf: ({ licenseeId }) => licenseeId,
  eventOf: ({ licenseId, revision }) => ({
    type: EventType.MULTIPLEX_CHANGED,
    data: { licenseId: String(licenseId), revision },
  }),
};
