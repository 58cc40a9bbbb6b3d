// Art. 14: the static delays that leave the fewest pairs of stations outside the guard interval.
import { round } from '../../radio/geo/location';

/** The first station's delay less the second's keeps their timing while it is within `slackUs` of `idealUs`. */
export interface DelayWindow {
  first: number;
  second: number;
  idealUs: number;
  /** Negative when no delay can keep it. */
  slackUs: number;
}

const SWEEPS = 500;
/** Delays are given to a tenth of a microsecond, and aim this far inside a window. */
const INSIDE_US = 0.3;

const offsetUs = ({ first, second, idealUs }: DelayWindow, delaysUs: number[]): number =>
  delaysUs[first] - delaysUs[second] - idealUs;

/** Conflicts count first, and then by how much they exceed. */
function costOf(windows: DelayWindow[], delaysUs: number[]): number {
  return windows.reduce((cost, window) => {
    const excessUs = Math.abs(offsetUs(window, delaysUs)) - window.slackUs;
    return excessUs > 0 ? cost + 1e6 + excessUs : cost;
  }, 0);
}

/** Moves each pair into its window in turn, which ends inside them all whenever that is possible. */
function relax(windows: DelayWindow[], delaysUs: number[], fixedCount: number): void {
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const window of windows) {
      const offset = offsetUs(window, delaysUs);
      const moveUs = Math.sign(offset) * Math.max(0, Math.abs(offset) - Math.max(0, window.slackUs - INSIDE_US));
      const share = window.second < fixedCount ? 1 : 0.5;
      delaysUs[window.first] -= share * moveUs;
      delaysUs[window.second] += (1 - share) * moveUs;
    }
  }
}

/** Where the windows contradict each other, tries each station at the edges and the middle of its own. */
function polish(windows: DelayWindow[], delaysUs: number[], station: number): void {
  const own = windows.filter(({ first, second }) => first === station || second === station);
  const options = own.flatMap((window) => {
    const middleUs = delaysUs[station] + (window.first === station ? -1 : 1) * offsetUs(window, delaysUs);
    const reachUs = Math.max(0, window.slackUs - INSIDE_US);
    return [middleUs - reachUs, middleUs, middleUs + reachUs];
  });
  for (const delayUs of options) {
    if (costOf(own, delaysUs.with(station, delayUs)) < costOf(own, delaysUs) - 0.01) delaysUs[station] = delayUs;
  }
}

/** The fixed stations have the first indices, and a window's `first` is never one. Returns the others' delays. */
export function chooseDelays(fixedUs: number[], freeCount: number, windows: DelayWindow[]): number[] {
  const delaysUs = [...fixedUs, ...new Array<number>(freeCount).fill(fixedUs[0] ?? 0)];
  relax(
    windows.filter(({ slackUs }) => slackUs >= 0),
    delaysUs,
    fixedUs.length,
  );
  for (let pass = 0; pass < 3; pass++) {
    for (let station = fixedUs.length; station < delaysUs.length; station++) polish(windows, delaysUs, station);
  }
  const freeUs = delaysUs.slice(fixedUs.length);
  const earliestUs = fixedUs.length > 0 ? 0 : Math.min(...freeUs);
  return freeUs.map((delayUs) => round(delayUs - earliestUs, 1));
}
