import type { Text } from '../../../../language/text';
import { mendDoubleEncoding } from '../../tables/code-pages';
import type { Shape } from './shape';

/** A shapefile that was converted without its .cpg has `SeÃ±ora` for `Señora`. Returns a notice if any text had. */
export function mendAccents(shapes: Shape[]): Text[] {
  let example: [string, string] | undefined;
  for (const { properties } of shapes) {
    for (const [name, value] of Object.entries(properties)) {
      if (typeof value !== 'string') continue;
      const mended = mendDoubleEncoding(value);
      if (mended !== value) example ??= [value.slice(0, 80), mended.slice(0, 80)];
      properties[name] = mended;
    }
  }
  if (!example) return [];
  return [
    {
      es: `se repararon los acentos codificados dos veces: «${example[0]}» se leyó como «${example[1]}»`,
      en: `accents that were encoded twice were mended: "${example[0]}" was read as "${example[1]}"`,
    },
  ];
}
