// Facts with parts of their own go in one cell, as JSON. This checks their shape, and the services their values.
import { z } from 'zod';
import { refuse, wordsOf } from '../../../language/typed-text';
import type { PatternPoint } from '../../../radio/propagation/antenna-pattern';
import { AudioCoding, DataCoding, VideoCoding } from '../../../regulation/declarations';
import { CodeRate, GuardInterval, Modulation } from '../../../regulation/transmission';

const orNull = <T>(type: z.ZodType<T>): z.ZodType<T | null> => type.nullable().default(null);
const [flag, text] = [orNull(z.boolean()), orNull(z.string())];

function readerOf<T>(shape: z.ZodType<T>): (cell: unknown) => T {
  return (cell) => {
    let given: unknown;
    try {
      given = JSON.parse(String(cell));
    } catch {
      refuse(cell, { es: 'no es JSON como el de una exportación', en: 'is not JSON such as an export has' });
    }
    const result = shape.safeParse(given);
    if (result.success) return result.data;
    const [issue] = result.error.issues;
    const at = [...issue.path, ...('keys' in issue ? issue.keys : [])].join('.').slice(0, 100);
    return refuse(cell, {
      es: `no tiene la forma que tiene en una exportación${at && `; revise ${at}`}`,
      en: `does not have the shape that it has in an export${at && `; see ${at}`}`,
    });
  };
}

export const readContacts = readerOf(
  z.array(z.strictObject({ name: z.string(), position: text, email: text, phone: text })),
);

export const readTransmission = readerOf(
  z.strictObject({
    mode: z.int(),
    guardInterval: z.enum(GuardInterval),
    layers: z.array(z.strictObject({ segments: z.int(), modulation: z.enum(Modulation), codeRate: z.enum(CodeRate) })),
  }),
);

export const readCoding = readerOf(
  z.strictObject({
    video: orNull(z.enum(VideoCoding)),
    audio: orNull(z.enum(AudioCoding)),
    data: orNull(z.enum(DataCoding)),
  }),
);

export const readAuxiliary = readerOf(z.strictObject({ isInstalled: z.boolean(), powerW: orNull(z.number()) }));

export const readFacilities = readerOf(
  z.strictObject({
    hasEquipmentRoom: flag,
    hasBackupPower: flag,
    isEarthedToStandard: flag,
    hasSeparateRoomEarth: flag,
    hasSeparateTowerEarth: flag,
  }),
);

export const readMonitoring = readerOf(
  z.strictObject({ hasBitRateMonitor: flag, hasResolutionMonitor: flag, hasBerMonitor: flag, hasMerMonitor: flag }),
);

export const readMultiplexer = readerOf(
  z.strictObject({ description: text, planningModels: orNull(z.array(z.int())), hasRoomForProviders: flag }),
);

const readPairs = readerOf(z.array(z.tuple([z.number(), z.number()])));

/** Pairs of azimuth and attenuation, which are short enough for a cell. */
export function readPattern(cell: unknown): PatternPoint[] {
  if (/^omni(dire(cc|ct)ional)?$/.test(wordsOf(String(cell)))) return [];
  return readPairs(cell).map(([azimuthDeg, attenuationDb]) => ({ azimuthDeg, attenuationDb }));
}

export function patternText(pattern: readonly PatternPoint[]): string {
  return JSON.stringify(pattern.map(({ azimuthDeg, attenuationDb }) => [azimuthDeg, attenuationDb]));
}
