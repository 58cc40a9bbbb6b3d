// Which cells cannot be ground. Many files mark their gaps with a number that they do not declare.
import type { Bounds } from '../geo/location';
import { type RasterShape, VOID } from './grid';
import type { VoidCount } from './terrain-file';
import type { Window } from './utm-grid';

/** The rectangle around Bolivia. It holds no sea, and its ground lies between about 60 m and Sajama's 6,542 m. */
const INLAND: Bounds = { west: -69.8, south: -23, east: -57.3, north: -9.5 };
const LOWEST_INLAND_M = 30;
const HIGHEST_INLAND_M = 7000;
const LOWEST_ON_EARTH_M = -500;
const HIGHEST_ON_EARTH_M = 9000;
const DEEPEST_SEA_M = -11_000;

/** Marks and spikes repeat a few numbers. This many different ones, in this share of the cells, are another unit. */
const OTHER_UNIT = { distinctHeights: 16, share: 0.03 };

/** A cell beside a mark is a blend when it leans toward the mark by this much from all the sound ground around it. */
const BLEND_M = 300;

type Heights = Int16Array | Float32Array;

/** Calls `visit` for each run of a window's cells that lies wholly inland or wholly outside. */
function eachRun(
  { bounds: { west, south, east, north }, columns, rows }: RasterShape,
  [left, top, right, bottom]: Window,
  visit: (start: number, end: number, isInland: boolean) => void,
): void {
  const width = right - left;
  const [from, to] = [INLAND.west, INLAND.east].map((longitude) =>
    Math.min(Math.max(Math.round((columns * (longitude - west)) / (east - west)) - left, 0), width),
  );
  for (let row = top; row < bottom; row++) {
    const latitude = north - ((row + 0.5) * (north - south)) / rows;
    const start = (row - top) * width;
    visit(start, start + from, false);
    visit(start + from, start + to, latitude >= INLAND.south && latitude <= INLAND.north);
    visit(start + to, start + width, false);
  }
}

/** Resampling blends an undeclared mark into the cells around it, and may leave a plausible pit. Those get the mark too. */
function spreadMarks(heightsM: Heights, width: number): void {
  const isMark = (heightM: number): boolean =>
    (heightM < LOWEST_ON_EARTH_M && heightM !== VOID) || heightM > HIGHEST_ON_EARTH_M;
  const isGround = (cell: number): boolean =>
    heightsM[cell] >= LOWEST_ON_EARTH_M && heightsM[cell] <= HIGHEST_ON_EARTH_M;
  const eachAround = (cell: number, visit: (other: number) => void): void => {
    const [from, to] = [cell % width === 0 ? 0 : -1, cell % width === width - 1 ? 0 : 1];
    for (let middle = cell - width; middle <= cell + width; middle += width) {
      for (let other = middle + from; other <= middle + to; other++) if (isGround(other)) visit(other);
    }
  };
  const rim = new Map<number, number>();
  for (let cell = 0; cell < heightsM.length; cell++) {
    if (isMark(heightsM[cell])) eachAround(cell, (other) => rim.set(other, heightsM[cell]));
  }
  for (const [cell, markM] of rim) {
    let leanM = Infinity;
    eachAround(cell, (other) => {
      if (!rim.has(other)) leanM = Math.min(leanM, Math.sign(markM) * (heightsM[cell] - heightsM[other]));
    });
    if (leanM > BLEND_M && leanM < Infinity) heightsM[cell] = markM;
  }
}

/** Puts `VOID` in every cell of a window that has no value, or one that cannot be ground. */
export function markVoids(heightsM: Heights, window: Window, file: RasterShape & { hasZeroFill: boolean }): void {
  spreadMarks(heightsM, window[2] - window[0]);
  eachRun(file, window, (start, end, isInland) => {
    const lowestM = isInland && file.hasZeroFill ? LOWEST_INLAND_M : LOWEST_ON_EARTH_M;
    const highestM = isInland ? HIGHEST_INLAND_M : HIGHEST_ON_EARTH_M;
    for (let cell = start; cell < end; cell++) {
      if (!(heightsM[cell] >= lowestM && heightsM[cell] <= highestM)) heightsM[cell] = VOID;
    }
  });
}

/** Counts a file's voids, from windows that cover it once. */
export class VoidCounter {
  private readonly cells = { declared: 0, seaFloor: 0, tooLow: 0, tooHigh: 0, zero: 0, nearZero: 0, inland: 0 };
  private readonly tooHighM = new Set<number>();
  private exampleM = NaN;

  constructor(private readonly shape: RasterShape) {}

  add(heightsM: Heights, window: Window): void {
    const { cells, tooHighM } = this;
    spreadMarks(heightsM, window[2] - window[0]);
    eachRun(this.shape, window, (start, end, isInland) => {
      const highestM = isInland ? HIGHEST_INLAND_M : HIGHEST_ON_EARTH_M;
      for (let cell = start; cell < end; cell++) {
        const heightM = heightsM[cell];
        if (heightM >= LOWEST_ON_EARTH_M && heightM <= highestM) {
          if (!isInland) continue;
          if (heightM >= LOWEST_INLAND_M) cells.inland++;
          else if (heightM > 0) cells.nearZero++;
          else cells.zero++;
        } else if (heightM === VOID || Number.isNaN(heightM)) cells.declared++;
        else if (!isInland && heightM < 0 && heightM >= DEEPEST_SEA_M) cells.seaFloor++;
        else {
          this.exampleM = heightM;
          if (heightM < 0) cells.tooLow++;
          else cells.tooHigh++;
          if (heightM > 0 && tooHighM.size < OTHER_UNIT.distinctHeights) tooHighM.add(heightM);
        }
      }
    });
  }

  /** Throws where so much is impossible that the rest cannot be trusted. Zeros and the sea floor never count for that. */
  finish(): VoidCount {
    const { declared, seaFloor, tooLow, tooHigh, zero, nearZero, inland } = this.cells;
    const valued = this.shape.columns * this.shape.rows - declared;
    const isOtherUnit = this.tooHighM.size === OTHER_UNIT.distinctHeights && tooHigh > OTHER_UNIT.share * valued;
    if (isOtherUnit || tooLow + tooHigh > valued / 2) {
      throw new Error(
        `${Math.round((100 * (tooLow + tooHigh)) / valued)}% of its heights cannot be ground, such as ${this.exampleM} m, so it is not an elevation model in metres; check its unit and byte order, or declare its no-data value with gdal_translate -a_nodata`,
      );
    }
    // Ground that really falls to zero passes through the heights just above it, and a fill does not.
    const hasZeroFill = zero > nearZero && inland > 0;
    const impossibleCellCount = seaFloor + tooLow + tooHigh + (hasZeroFill ? zero + nearZero : 0);
    return { voidCellCount: declared + impossibleCellCount, impossibleCellCount, hasZeroFill };
  }
}
