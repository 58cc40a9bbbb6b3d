// What people type where they have no value.
import { fold } from '../../../language/typed-text';
import type { Cell } from './sheet';

const MAX_LENGTH = 30;
const DITTO =
  /^((idem|id|ib|ibidem|ditto|igual|(el|la|lo) mism[oa])( (al |que el |que )?(anterior|arriba))?\.?|["“”„〃»]+|''|,,|-?(\/\/|"|ii)-)$/;
const NO_VALUE = new RegExp(
  `^(${[
    '[-_.*?¿/ ]+|x{2,}',
    'n[/.]? ?[ad]\\.?|n/[cet]|s[/.] ?[dnir]\\.?|sd|null|nulo|none|nan|undefined|tb[dc]|unknown|pending',
    'pendientes?|pend\\.?|desconocid[oa]|ningun[oa]|falta|vacio|en blanco|se desconoce|en tramite',
    'sin (datos?|informacion|info|registro|definir|especificar|asignar|fecha|nit|nombre|direccion|cambios?)',
    '(por|a) (definir|confirmar|determinar|verificar|asignar|completar)',
    'no (aplica|aplicable|corresponde|tiene|hay|consta|disponible|indica|registra|reporta|especifica|especificado|definido|se sabe|data)',
  ].join('|')})\\.?$`,
);
const ZERO_DATE = /^(0+|0+[-/.]0+[-/.]0+|0+[-/.]0?1[-/.]1900|0?1[-/.]0?1[-/.]1900|30[-/.]12[-/.]1899)( 00:00(:00)?)?$/;

const plain = (cell: Cell): string =>
  typeof cell === 'string' && cell.length <= MAX_LENGTH ? fold(cell).replace(/^[([](.+)[)\]]$/, '$1') : '';

/** `ídem` and its kin, which point at the row above. */
export const isDitto = (cell: Cell): boolean => DITTO.test(plain(cell));

export function isPlaceholder(cell: Cell): boolean {
  const text = plain(cell);
  return NO_VALUE.test(text) || DITTO.test(text);
}

/** Zero, and the day as which a spreadsheet shows it. */
export function isZeroDate(cell: Cell): boolean {
  return cell instanceof Date ? cell.getUTCFullYear() < 1905 : ZERO_DATE.test(String(cell));
}
