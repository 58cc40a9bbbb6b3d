// What an operator declares of a digital station besides its site and power. Null always means "never declared".
import type { DeclaredFields } from '../language/declared-fields';
import type { ValuesOf } from '../language/field';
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

export type Facilities = ValuesOf<DeclaredFields['facilities']['members']>;
export type Monitoring = ValuesOf<DeclaredFields['monitoring']['members']>;

export interface Multiplexer extends ValuesOf<DeclaredFields['multiplexer']['members']> {
  planningModels: number[] | null;
}

export interface AuxiliaryTransmitter {
  isInstalled: boolean;
  powerW: number | null;
}

/** Every field of the catalogue. Only groups, and choices that have an enum here, need naming again. */
export interface Declarations extends ValuesOf<DeclaredFields> {
  transmission: Transmission | null;
  coding: Coding | null;
  emissionMask: EmissionMask | null;
  auxiliaryTransmitter: AuxiliaryTransmitter | null;
  facilities: Facilities | null;
  monitoring: Monitoring | null;
  multiplexer: Multiplexer | null;
}
