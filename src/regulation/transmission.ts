// Art. 5, Table 1: the ISDB-Tb signal, and what it carries.

export enum GuardInterval {
  G1_4 = '1/4',
  G1_8 = '1/8',
  G1_16 = '1/16',
  G1_32 = '1/32',
}

export enum Modulation {
  DQPSK = 'DQPSK',
  QPSK = 'QPSK',
  QAM16 = '16QAM',
  QAM64 = '64QAM',
}

export enum CodeRate {
  R1_2 = '1/2',
  R2_3 = '2/3',
  R3_4 = '3/4',
  R5_6 = '5/6',
  R7_8 = '7/8',
}

export enum LayerName {
  A = 'A',
  B = 'B',
  C = 'C',
}

export interface Layer {
  segments: number;
  modulation: Modulation;
  codeRate: CodeRate;
}

export interface Transmission {
  mode: number;
  guardInterval: GuardInterval;
  /** A, B and C, in that order. */
  layers: Layer[];
}

export const SEGMENTS = 13;
export const LAYER_NAMES = Object.values(LayerName);

const BITS_PER_CARRIER: Record<Modulation, number> = { DQPSK: 2, QPSK: 2, '16QAM': 4, '64QAM': 6 };
const DATA_CARRIERS_IN_MODE_1 = 96;
const SYMBOL_IN_MODE_1_US = 252;
const REED_SOLOMON_RATE = 188 / 204;

function fraction(text: GuardInterval | CodeRate): number {
  const [above, below] = text.split('/').map(Number);
  return above / below;
}

export function guardIntervalUs({ mode, guardInterval }: Transmission): number {
  return SYMBOL_IN_MODE_1_US * 2 ** (mode - 1) * fraction(guardInterval);
}

/** The mode doubles both the carriers and the symbol, so it leaves the rate alone. Cut to 1 kbit/s, as Table 1 is. */
export function layerCapacityMbps({ segments, modulation, codeRate }: Layer, guardInterval: GuardInterval): number {
  const bitsPerSymbol =
    segments * DATA_CARRIERS_IN_MODE_1 * BITS_PER_CARRIER[modulation] * fraction(codeRate) * REED_SOLOMON_RATE;
  return Math.floor((1000 * bitsPerSymbol) / (SYMBOL_IN_MODE_1_US * (1 + fraction(guardInterval)))) / 1000;
}

export function describeTransmission({ mode, guardInterval, layers }: Transmission): string {
  return [
    mode,
    guardInterval,
    ...layers.map(({ segments, modulation, codeRate }) => `${segments}×${modulation} ${codeRate}`),
  ].join(', ');
}
