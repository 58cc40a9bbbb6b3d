// Facts with parts of their own go in one cell, as JSON. This checks their shape, and the services their values.
import { z } from 'zod';
import { DECLARED_FIELDS, type GroupName } from '../../../language/declared-fields';
import type { MemberField } from '../../../language/field';
import { refuse, wordsOf } from '../../../language/typed-text';
import type { PatternPoint } from '../../../radio/propagation/antenna-pattern';
import type { VerticalPoint } from '../../../radio/propagation/vertical-pattern';
import { CodeRate, GuardInterval, Modulation } from '../../../regulation/transmission';

const orNull = <T>(type: z.ZodType<T>): z.ZodType<T | null> => type.nullable().default(null);
const text = orNull(z.string());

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

function shapeOf(field: MemberField): z.ZodType {
  if (field.kind === 'choice') return z.enum(Object.keys(field.choices));
  return { number: z.number(), text: z.string(), yesNo: z.boolean(), custom: z.never() }[field.kind];
}

/** The members that are required, that are lists, or that are stored otherwise than the API names them. */
const OWN_SHAPES: Partial<Record<GroupName, z.ZodRawShape>> = {
  transmission: {
    mode: z.int(),
    guardInterval: z.enum(GuardInterval),
    layers: z.array(z.strictObject({ segments: z.int(), modulation: z.enum(Modulation), codeRate: z.enum(CodeRate) })),
  },
  auxiliaryTransmitter: { isInstalled: z.boolean() },
  multiplexer: { planningModels: orNull(z.array(z.int())) },
};

export function groupReader(name: GroupName): (cell: unknown) => unknown {
  const members = Object.entries<MemberField>(DECLARED_FIELDS[name].members);
  const shapes = Object.fromEntries(members.map(([key, member]) => [key, orNull(shapeOf(member))]));
  return readerOf(z.strictObject({ ...shapes, ...OWN_SHAPES[name] }));
}

const readPairs = readerOf(z.array(z.tuple([z.number(), z.number()])));

/** Pairs of azimuth and attenuation, which are short enough for a cell. */
export function readPattern(cell: unknown): PatternPoint[] {
  if (/^omni(dire(cc|ct)ional)?$/.test(wordsOf(String(cell)))) return [];
  return readPairs(cell).map(([azimuthDeg, attenuationDb]) => ({ azimuthDeg, attenuationDb }));
}

export function patternText(pattern: readonly PatternPoint[]): string {
  return JSON.stringify(pattern.map(({ azimuthDeg, attenuationDb }) => [azimuthDeg, attenuationDb]));
}

export function readVerticalPattern(cell: unknown): VerticalPoint[] {
  return readPairs(cell).map(([elevationDeg, attenuationDb]) => ({ elevationDeg, attenuationDb }));
}

export function verticalPatternText(pattern: readonly VerticalPoint[]): string {
  return JSON.stringify(pattern.map(({ elevationDeg, attenuationDb }) => [elevationDeg, attenuationDb]));
}
