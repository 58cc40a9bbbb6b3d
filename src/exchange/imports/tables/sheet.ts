// A sheet as a person sees it, whatever the format of its file.

/** A number whose format shows a unit or a per cent sign: 0.25 shown as `25 %` is 25 and `%`. */
export class Amount {
  constructor(
    readonly value: number,
    readonly unit: string,
  ) {}

  toString(): string {
    return `${this.value} ${this.unit}`;
  }
}

/** Text is trimmed, and an empty cell is null. A CSV has only text. A date is in UTC, whatever the file's date system. */
export type Cell = string | number | boolean | Date | Amount | null;

/** Indexes from 0, with both ends included. */
export interface Merge {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export class Sheet {
  /** Their cells are in `rows`, since only the header can tell whether one may be left out. */
  readonly hiddenColumns = new Set<number>();
  private readonly mergesByRow = new Map<number, Merge[]>();
  private readonly shownTexts: (string[] | undefined)[] = [];

  /** A row's index plus 1 is its number in the spreadsheet. Rows may differ in length. */
  constructor(
    readonly name: string,
    readonly rows: Cell[][],
  ) {}

  addMerge(merge: Merge): void {
    for (let row = merge.top; row <= Math.min(merge.bottom, this.rows.length - 1); row++) {
      if (!this.mergesByRow.has(row)) this.mergesByRow.set(row, []);
      this.mergesByRow.get(row)!.push(merge);
    }
  }

  /** In `rows`, only a merge's top left cell has its value. */
  mergeAt(row: number, column: number): Merge | undefined {
    return this.mergesByRow.get(row)?.find(({ left, right }) => left <= column && column <= right);
  }

  /** The value that covers a cell: its own, or its merge's. */
  seenAt(row: number, column: number): Cell {
    const { top = row, left = column } = this.mergeAt(row, column) ?? {};
    return this.rows[top]?.[left] ?? null;
  }

  setText(row: number, column: number, text: string): void {
    (this.shownTexts[row] ??= [])[column] = text;
  }

  /** What the cell shows, such as `0058` for 58 in the format `0000`. */
  textAt(row: number, column: number): string {
    const { top = row, left = column } = this.mergeAt(row, column) ?? {};
    return this.shownTexts[top]?.[left] ?? String(this.rows[top]?.[left] ?? '');
  }
}
