export type Language = 'es' | 'en';

/** A message for people, in both of the registry's languages. */
export type Text = Readonly<Record<Language, string>>;

/** Writes a number with at most `digits` decimals; Spanish takes the decimal comma. */
export function decimal(value: number, digits = 1): Text {
  const en = String(Number(value.toFixed(digits)));
  return { en, es: en.replace('.', ',') };
}
