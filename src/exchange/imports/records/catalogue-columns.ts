// The sheets' columns for the fields that the catalogue describes.
import { DECLARED_ENTRIES, type DeclaredName, type GroupName } from '../../../language/declared-fields';
import { type ChoiceField, type Labelled, type SimpleField, withUnit } from '../../../language/field';
import type { Declarations } from '../../../regulation/declarations';
import { quantityIn } from '../tables/units';
import { Choices } from './choices';
import { type Field, flag, json, type Kind, measure, oneOf, text } from './field-kinds';
import { groupReader } from './json-cells';

function choicesOf({ choices, synonyms = {} }: ChoiceField): Choices<string> {
  const words = Object.entries(choices).map(
    ([value, { es }]) => [value, [es, synonyms[value] ?? []].flat().join(', ')] as const,
  );
  return new Choices(Object.fromEntries(words));
}

function kindOf(field: SimpleField): Kind<unknown> {
  if (field.kind === 'number')
    return measure(quantityIn(field.unit), field.max <= 1000 && field.unit !== 'dBk' ? field.max : Infinity);
  if (field.kind === 'choice') return oneOf(choicesOf(field));
  return field.kind === 'yesNo' ? flag : text;
}

const named = (kind: Kind<unknown>, { label, header = label.es, unit, aliases }: Labelled): Field =>
  kind(withUnit(header, unit), aliases);

export const columnOf = <Value>(field: SimpleField): Field<Value> => named(kindOf(field), field) as Field<Value>;

export const DECLARED_COLUMNS = Object.fromEntries(
  DECLARED_ENTRIES.map(([name, field]) => [
    name,
    field.kind === 'group' ? named(json(groupReader(name as GroupName)), field) : columnOf(field),
  ]),
) as { [Name in DeclaredName]: Field<NonNullable<Declarations[Name]>> };
