// What an operator declares of a digital station besides its site and power. Null always means "never declared".
import type { Transmission } from './transmission';

export enum EmissionMask {
  CRITICAL = 'CRITICAL',
  SUBCRITICAL = 'SUBCRITICAL',
  NON_CRITICAL = 'NON_CRITICAL',
}

export enum VideoCoding {
  H264 = 'H264',
  H265 = 'H265',
  MPEG2 = 'MPEG2',
  OTHER = 'OTHER',
}

export enum AudioCoding {
  AAC = 'AAC',
  AC3 = 'AC3',
  MPEG_AUDIO = 'MPEG_AUDIO',
  OTHER = 'OTHER',
}

export enum DataCoding {
  GINGA = 'GINGA',
  OTHER = 'OTHER',
}

export interface Coding {
  video: VideoCoding | null;
  audio: AudioCoding | null;
  data: DataCoding | null;
}

export type Facilities = Record<
  'hasEquipmentRoom' | 'hasBackupPower' | 'isEarthedToStandard' | 'hasSeparateRoomEarth' | 'hasSeparateTowerEarth',
  boolean | null
>;

export type Monitoring = Record<
  'hasBitRateMonitor' | 'hasResolutionMonitor' | 'hasBerMonitor' | 'hasMerMonitor',
  boolean | null
>;

export interface Multiplexer {
  planningModels: number[] | null;
  hasRoomForProviders: boolean | null;
}

export interface AuxiliaryTransmitter {
  isInstalled: boolean;
  powerW: number | null;
}

export interface Declarations {
  transmission: Transmission | null;
  sfnDelayUs: number | null;
  frequencyDeviationHz: number | null;
  coding: Coding | null;
  emissionMask: EmissionMask | null;
  auxiliaryTransmitter: AuxiliaryTransmitter | null;
  facilities: Facilities | null;
  monitoring: Monitoring | null;
  multiplexer: Multiplexer | null;
  isTechnicalStudyOnFile: boolean | null;
  isRegistrationOnFile: boolean | null;
}
