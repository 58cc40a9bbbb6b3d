import type { DecimalMark } from '../../../language/read-number';
import { fold } from '../../../language/typed-text';
import { FileError } from '../importer';

export function readDecimalOption(option: string | undefined): DecimalMark | undefined {
  if (option === undefined) return undefined;
  if (['comma', 'coma', ','].includes(fold(option))) return ',';
  if (['point', 'punto', '.'].includes(fold(option))) return '.';
  throw new FileError({ es: 'La opción decimal es coma o punto.', en: 'The option decimal is comma or point.' });
}
