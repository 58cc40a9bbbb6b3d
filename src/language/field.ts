// How the catalogue describes a field. It is plain data, so that the console can share it.
import type { Text } from './text';

export interface Labelled {
  /** Without its unit. */
  label: Text;
  unit?: string;
  /** The article of RAR 584/2017 that asks for it. A group's members take the group's, unless they have their own. */
  article?: number;
  /** Its header in sheets, without the unit, where that is not the Spanish label. A released one never changes. */
  header?: string;
  /** Other headers that an import takes for it, separated by commas. */
  aliases?: string;
}

/** The range refuses only what no station could be. What the regulation allows is for a rule to say. */
export interface NumberField extends Labelled {
  kind: 'number';
  unit: string;
  min: number;
  max: number;
}

export interface TextField extends Labelled {
  kind: 'text';
  maxLength?: number;
}

export interface YesNoField extends Labelled {
  kind: 'yesNo';
}

export interface ChoiceField extends Labelled {
  kind: 'choice';
  /** By their names in the API. */
  choices: Record<string, Text>;
  /** Other words that an import takes for a choice, separated by commas. */
  synonyms?: Record<string, string>;
}

export interface GroupField extends Labelled {
  kind: 'group';
  members: Record<string, MemberField>;
}

/** A list, a date or a place: whatever checks or shows it has code of its own for it. */
export interface CustomField extends Labelled {
  kind: 'custom';
}

export type SimpleField = NumberField | TextField | YesNoField | ChoiceField;
export type MemberField = SimpleField | CustomField;
export type Field = MemberField | GroupField;

interface ValuesByKind {
  number: number;
  text: string;
  yesNo: boolean;
}

type ValueOf<Given> = Given extends ChoiceField
  ? keyof Given['choices']
  : Given extends { kind: infer Kind extends keyof ValuesByKind }
    ? ValuesByKind[Kind]
    : unknown;

/** Null means "never declared". */
export type ValuesOf<Fields> = { [Name in keyof Fields]: ValueOf<Fields[Name]> | null };

export const withUnit = (name: string, unit?: string): string => (unit ? `${name} (${unit})` : name);

/** For where the value stands without its unit, as in a form. */
export function captionOf({ label, unit }: Labelled): Text {
  return { es: withUnit(label.es, unit), en: withUnit(label.en, unit) };
}

/** Follows a path such as `facilities.hasBackupPower`. Null where its group is not declared. */
export function valueAt(facts: object, path: string): unknown {
  return (
    path.split('.').reduce<unknown>((group, key) => (group as Record<string, unknown> | null)?.[key], facts) ?? null
  );
}
