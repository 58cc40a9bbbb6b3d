// Each class is both what is typed and what is read back.
import { Float, Int } from 'type-graphql';
import { BothWays, describeEnum, Open, OPTIONAL } from '../../platform/graphql/decorators';
import type * as declared from '../../regulation/declarations';
import { AudioCoding, DataCoding, VideoCoding } from '../../regulation/declarations';
import type * as signal from '../../regulation/transmission';
import { CodeRate, GuardInterval, Modulation } from '../../regulation/transmission';

describeEnum(GuardInterval, 'GuardInterval', 'Intervalo de guarda, as a share of the symbol (Art. 5).', GuardInterval);
describeEnum(Modulation, 'Modulation', "A layer's modulation (Art. 5).", Modulation);
describeEnum(CodeRate, 'CodeRate', "A layer's inner code rate (código interno, Art. 5).", CodeRate);
describeEnum(VideoCoding, 'VideoCoding', 'Codificación de video (Art. 5).', {
  H264: 'MPEG-4 AVC, the one required.',
  H265: 'HEVC.',
  MPEG2: 'MPEG-2.',
  OTHER: 'Another.',
});
describeEnum(AudioCoding, 'AudioCoding', 'Codificación de audio (Art. 5).', {
  AAC: 'MPEG-4 AAC in any profile, the one required.',
  AC3: 'AC-3.',
  MPEG_AUDIO: 'MPEG-1 or MPEG-2 audio.',
  OTHER: 'Another.',
});
describeEnum(DataCoding, 'DataCoding', 'Codificación de datos (Art. 5).', {
  GINGA: 'Ginga, the one required.',
  OTHER: 'Another.',
});

@BothWays('Layer', 'One hierarchical layer (capa, Art. 5).')
export class LayerType implements signal.Layer {
  @Open(() => Int, 'How many of the 13 segments it takes.') segments!: number;
  @Open(() => Modulation, 'Its modulation.') modulation!: Modulation;
  @Open(() => CodeRate, 'Its code rate.') codeRate!: CodeRate;
}

@BothWays('Transmission', 'The ISDB-Tb parameters (Art. 5, Table 1).')
export class TransmissionType implements signal.Transmission {
  @Open(() => Int, '1, 2 or 3.') mode!: number;
  @Open(() => GuardInterval, 'The guard interval.') guardInterval!: GuardInterval;
  @Open(() => [LayerType], 'A, B and C in that order: one to three, with 13 segments in all.') layers!: LayerType[];
}

@BothWays('Coding', 'How the programmes are coded (Art. 5).')
export class CodingType implements declared.Coding {
  @Open(() => VideoCoding, 'Video.', OPTIONAL) video!: VideoCoding | null;
  @Open(() => AudioCoding, 'Audio.', OPTIONAL) audio!: AudioCoding | null;
  @Open(() => DataCoding, 'Data.', OPTIONAL) data!: DataCoding | null;
}

@BothWays('AuxiliaryTransmitter', 'A standby transmitter, which is optional (transmisor auxiliar, Art. 30).')
export class AuxiliaryTransmitterType implements declared.AuxiliaryTransmitter {
  @Open(() => Boolean, 'Whether there is one.') isInstalled!: boolean;
  @Open(() => Float, 'Its output.', OPTIONAL) powerW!: number | null;
}

@BothWays('Facilities', "The site's facilities (Art. 24 to 28).")
export class FacilitiesType implements declared.Facilities {
  @Open(() => Boolean, 'A room with suitable light, temperature and humidity (Art. 24).', OPTIONAL) hasEquipmentRoom!:
    boolean | null;
  @Open(() => Boolean, 'Energía de respaldo (Art. 25).', OPTIONAL) hasBackupPower!: boolean | null;
  @Open(() => Boolean, 'Earthing designed to NB-148009 (Art. 26).', OPTIONAL) isEarthedToStandard!: boolean | null;
  @Open(() => Boolean, 'An earth of its own for the room (Art. 27).', OPTIONAL) hasSeparateRoomEarth!: boolean | null;
  @Open(() => Boolean, 'An earth of its own for the tower (Art. 28).', OPTIONAL) hasSeparateTowerEarth!: boolean | null;
}

@BothWays('Monitoring', 'What the operator has equipment to monitor (Art. 31).')
export class MonitoringType implements declared.Monitoring {
  @Open(() => Boolean, 'Tasas de transferencia.', OPTIONAL) hasBitRateMonitor!: boolean | null;
  @Open(() => Boolean, 'Resolución.', OPTIONAL) hasResolutionMonitor!: boolean | null;
  @Open(() => Boolean, 'Bit error ratio.', OPTIONAL) hasBerMonitor!: boolean | null;
  @Open(() => Boolean, 'Modulation error ratio.', OPTIONAL) hasMerMonitor!: boolean | null;
}

@BothWays('Multiplexer', "The operator's multiplexing equipment (Art. 18).")
export class MultiplexerType implements declared.Multiplexer {
  @Open(() => String, 'Its make and model.', OPTIONAL) description!: string | null;
  @Open(() => [Int], "Which of Table 5's models, 1 to 5, it can carry.", OPTIONAL) planningModels!: number[] | null;
  @Open(() => Boolean, "Whether there is room for providers' equipment.", OPTIONAL) hasRoomForProviders!:
    boolean | null;
}
