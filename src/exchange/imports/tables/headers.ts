// Finds the header of a table in a sheet, and which field each of its columns holds.
import { wordsOf } from '../../../language/typed-text';
import { FileError } from '../importer';
import type { Cell } from './sheet';
import type { Quantity } from './units';

export interface Named {
  /** As an export writes it. */
  header: string;
  /** Other headers that mean the same, separated by commas. */
  aliases: string;
  quantity?: Quantity;
}

interface Meaning<Field> {
  field: Field;
  unit?: string;
}

export interface Header<Field> {
  /** The index of the row after it. */
  end: number;
  /** Its first row, as it stands. */
  cells: Cell[];
  columns: { index: number; header: string; meaning: Meaning<Field> | null | undefined }[];
}

const SEARCHED_ROWS = 100;
const MAX_HEADER_LENGTH = 200;
const FILLERS = /\b(de|del|la|el|of|the|en|in)\b/g;

function keyOf(header: string): string {
  return wordsOf(header.replace(/\bn\.? ?[º°]/gi, 'numero '))
    .replace(/\b(nro|num|no)\b/g, 'numero')
    .replace(FILLERS, '')
    .replaceAll(' ', '');
}

function pairsOf(map: string): string[][] {
  return map
    .split(/[;\n]/)
    .filter((pair) => pair.trim())
    .map((pair) => pair.split(/=(?=[^=]*$)/).map((side) => side.trim()));
}

export class Vocabulary<Field extends string> {
  private readonly meanings = new Map<string, Meaning<Field> | null>();
  /** By key, the headers of the mapping that no sheet has shown yet. */
  readonly unseen = new Map<string, string>();

  /** `map` is as in `Pot.=PER (kW); Obs=-`: a header of the file, and a known one or a dash to leave it out. */
  constructor(fields: Partial<Record<Field, Named>>, map = '') {
    for (const [field, { header, aliases, quantity }] of Object.entries(fields) as [Field, Named][]) {
      for (const name of [header.replace(/\(.*/, ''), ...aliases.split(',')].map(keyOf)) {
        this.meanings.set(name, { field });
        for (const unit of quantity?.units.keys() ?? [])
          if (keyOf(unit)) this.meanings.set(name + unit, { field, unit });
      }
      if (!this.meanings.has(keyOf(field))) this.meanings.set(keyOf(field), { field });
    }
    this.meanings.delete('');
    const mapped = pairsOf(map).map(([header, target = '']) => {
      const meaning = target === '-' ? null : this.meaningOf(target);
      if (meaning !== undefined && keyOf(header)) return { header, meaning };
      throw new FileError({
        es: `En map, «${header}» necesita «=» y después un encabezado de la plantilla, o «-».`,
        en: `In map, "${header}" needs "=" and then one of the template's headers, or "-".`,
      });
    });
    for (const { header, meaning } of mapped) {
      this.meanings.set(keyOf(header), meaning);
      this.unseen.set(keyOf(header), header);
    }
  }

  /** Null for a column to leave out. Brackets that only name a format are passed over, and unknown units are not. */
  private meaningOf(header: string): Meaning<Field> | null | undefined {
    if (header.length > MAX_HEADER_LENGTH) return undefined;
    if (this.meanings.has(keyOf(header))) return this.meanings.get(keyOf(header));
    const bare = header.replace(
      /wgs[ -]?84|(grados )?decimal(es)?|decimal degrees|\b[dg]ms\b|\(.*(dd|aaaa|yyyy).*\)/gi,
      '',
    );
    return this.meanings.get(keyOf(bare));
  }

  /** A second row belongs to the header if all of it makes sense there, as `Grados` does under `Latitud`. */
  private headerAt(rows: Cell[][], index: number): Header<Field> {
    const [top, below] = [rows[index], rows[index + 1] ?? []].map((row) => row.map((cell) => String(cell ?? '')));
    let group = '';
    const joined = Array.from({ length: Math.max(top.length, below.length) }, (_, at) => {
      group = top[at] || group;
      return below[at] ? `${group} ${below[at]}` : (top[at] ?? '');
    });
    const isDouble =
      below.some(Boolean) && below.every((text, at) => !text || (!/\d/.test(text) && this.meaningOf(joined[at])));
    return {
      end: index + (isDouble ? 2 : 1),
      cells: rows[index],
      columns: (isDouble ? joined : top).map((header, at) => ({ index: at, header, meaning: this.meaningOf(header) })),
    };
  }

  /** The row near the top that names the most fields, if any names two. */
  findHeader(rows: Cell[][]): Header<Field> | null {
    let [best, bestCount]: [Header<Field> | null, number] = [null, 1];
    for (let index = 0; index < Math.min(rows.length, SEARCHED_ROWS); index++) {
      const header = this.headerAt(rows, index);
      const count = new Set(header.columns.flatMap(({ meaning }) => meaning?.field ?? [])).size;
      if (count > bestCount) [best, bestCount] = [header, count];
    }
    for (const { header } of best?.columns ?? []) this.unseen.delete(keyOf(header));
    return best;
  }
}
