// Finds the totals and subtotals among a table's rows by their sums, since many have no label.

export interface Counted {
  people: number;
  /** It has no coordinates. */
  mayBeTotal: boolean;
  /** A heading or a labelled total stands before it. */
  startsGroup: boolean;
}

/** Those that equal the sum of one or more whole groups of rows, just above them or just below. */
export function totalsAmong<T extends Counted>(rows: T[]): Set<T> {
  const sumsBefore = new Map<T, number>();
  const groupEnds = new Set([0]);
  let sum = 0;
  for (const row of rows) {
    if (row.mayBeTotal || row.startsGroup) groupEnds.add(Math.round(sum));
    if (row.mayBeTotal) sumsBefore.set(row, sum);
    else sum += row.people;
  }
  groupEnds.add(Math.round(sum));
  const isTotal = ([{ people }, before]: [T, number]): boolean =>
    people >= 1 && [before - people, before + people].some((end) => groupEnds.has(Math.round(end) + 0));
  return new Set([...sumsBefore].filter(isTotal).map(([row]) => row));
}
