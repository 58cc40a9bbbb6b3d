import { requireWithin } from './limits';

/** The sum of a measure over the strings, numbers and other plain values in some JSON. */
export function sumOverLeaves(json: unknown, measure: (leaf: unknown) => number): number {
  if (typeof json !== 'object' || json === null) return measure(json);
  const parts: unknown[] = Array.isArray(json) ? json : Object.values(json);
  return parts.reduce<number>((sum, part) => sum + sumOverLeaves(part, measure), 0);
}

/** Comes before parsing, since a few megabytes of brackets become hundreds in memory, and overflow whatever walks them. */
export function checkJson(text: string): void {
  let [nesting, values, isInString] = [0, 1, false];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (isInString) {
      if (character === '\\') at++;
      else if (character === '"') isInString = false;
    } else if (character === '"') isInString = true;
    else if (character === ',') values++;
    else if (character === ']' || character === '}') nesting--;
    else if (character === '[' || character === '{') {
      values++;
      requireWithin('nesting', ++nesting);
    }
  }
  requireWithin('jsonValues', values);
}
