// A field of the catalogue, in the reader's language.
import { captionOf, type Field, type Labelled } from '../../language/field';
import { figure, NONE, yesNo } from '../text/format';
import { say, t } from '../text/language';

/** Its label and its unit, for a form. */
export const caption = (field: Labelled): string => say(captionOf(field));

/** A number has its unit, and at most that many decimals. */
export function valueText(field: Field, value: unknown, digits = 6): string {
  if (typeof value === 'boolean') return yesNo(value);
  if (typeof value === 'number') return figure(value, digits, field.unit);
  if (Array.isArray(value)) return value.join(', ') || t('Ninguno', 'None');
  if (typeof value !== 'string') return NONE;
  return field.kind === 'choice' && value in field.choices ? say(field.choices[value]) : value;
}

export function factOf(field: Field, value: unknown, digits?: number): [label: string, text: string] {
  return [say(field.label), valueText(field, value, digits)];
}
