import { DECLARED_ENTRIES } from '../../src/language/declared-fields';
import type { SimpleField } from '../../src/language/field';

function sampleOf(field: SimpleField): { value: unknown; shown: string } {
  if (field.kind === 'yesNo') return { value: false, shown: 'No' };
  if (field.kind === 'text') return { value: 'Ñandú 7', shown: 'Ñandú 7' };
  if (field.kind === 'number') {
    const value = Math.min(Math.max(field.min, 7), field.max);
    return { value, shown: String(value).replace('.', ',') };
  }
  const [value, { es }] = Object.entries(field.choices).at(-1)!;
  return { value, shown: es };
}

/** A value for each field that a main station files, outside the groups. A field that is added is tested with the rest. */
export const SAMPLES = DECLARED_ENTRIES.flatMap(([name, field]) =>
  field.kind === 'group' || field.section === 'onFile' || field.declaredBy === 'others'
    ? []
    : [{ name, field, label: field.label.es, ...sampleOf(field) }],
);

export const SAMPLE_VALUES = Object.fromEntries(SAMPLES.map(({ name, value }) => [name, value]));
export const SAMPLE_NAMES = SAMPLES.map(({ name }) => name);
