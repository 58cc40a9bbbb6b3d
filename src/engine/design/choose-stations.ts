// Which of the tried sites make the network: a greedy choice, with swaps and pruning after each addition.
import { Reach, Scene, Trial } from './scene';

/** The score is the percentage of the area covered plus that of the audience served. A station must add this much. */
export const MIN_GAIN = 0.1;
/** Art. 10 asks for all of the area, so closing its last gap is worth this much more, however small the gap. */
const WHOLE_AREA_GAIN = 1;
/** A site that Art. 6 advises against must add this much more than one that it does not. */
const APART_DISCOUNT = 0.9;
const MIN_SWAP_GAIN = 0.02;
/** How many estimates one choice may have confirmed: while it has a station in hand, and while it has none. */
const [FINALISTS, LAST_FINALIST] = [4, 40];
const SWAP_PASSES = 2;
/** Only the latest stations are swapped, which keeps a large network's cost in step with its size. */
const SWAPPED = 6;

function percentsOf(weights: Float64Array): Float64Array {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => (100 * weight) / total);
}

/** What some stations give together. */
export class Tally implements Reach {
  readonly isCovered: Uint8Array;
  readonly wantedDbuVm: Float32Array;
  readonly isServed: Uint8Array;
  private readonly cellPercents: Float64Array;
  private readonly pointPercents: Float64Array;
  private readonly openCells: number[];

  constructor({ cells, audience }: Pick<Scene, 'cells' | 'audience'>, stations: Reach[]) {
    [this.cellPercents, this.pointPercents] = [percentsOf(cells.weights), percentsOf(audience.weights)];
    this.isCovered = new Uint8Array(cells.weights.length);
    this.wantedDbuVm = new Float32Array(audience.weights.length).fill(-Infinity);
    this.isServed = new Uint8Array(audience.weights.length);
    for (const { isCovered, wantedDbuVm, isServed } of stations) {
      isCovered.forEach((flag, cell) => (this.isCovered[cell] |= flag));
      wantedDbuVm.forEach((fieldDbuVm, point) => {
        if (fieldDbuVm > this.wantedDbuVm[point])
          [this.wantedDbuVm[point], this.isServed[point]] = [fieldDbuVm, isServed[point]];
      });
    }
    this.openCells = [...this.isCovered.keys()].filter((cell) => !this.isCovered[cell]);
  }

  /** How far the score is from its highest. */
  get shortfall(): number {
    const unserved = this.pointPercents.reduce((sum, percent, point) => sum + percent * (1 - this.isServed[point]), 0);
    return this.openCells.reduce((sum, cell) => sum + this.cellPercents[cell], unserved);
  }

  gainOf({ isCovered, wantedDbuVm, isServed }: Reach): number {
    let gain = 0;
    for (const cell of this.openCells) gain += isCovered[cell] * this.cellPercents[cell];
    if (this.openCells.length > 0 && this.openCells.every((cell) => isCovered[cell])) gain += WHOLE_AREA_GAIN;
    for (let point = 0; point < isServed.length; point++) {
      if (wantedDbuVm[point] > this.wantedDbuVm[point])
        gain += (isServed[point] - this.isServed[point]) * this.pointPercents[point];
    }
    return gain;
  }
}

export interface Choice {
  scene: Pick<Scene, 'cells' | 'audience'>;
  /** The present stations and the kept ones. */
  fixed: Reach[];
  /** An estimate is replaced here once it is confirmed, and removed if it fails. */
  trials: Trial[];
  maxCount: number;
  /** When one of the chosen is to be the main station, the least ERP that it may have. */
  mainAtLeastDbk: number | null;
  confirm: (estimate: Trial) => Promise<Trial | null>;
  /** Awaited before each pass over the trials. */
  onStep: (chosenCount: number) => Promise<void>;
}

const meritOf = (tally: Tally, trial: Trial): number =>
  tally.gainOf(trial) * (trial.isApartFromAdjacent ? APART_DISCOUNT : 1);

const hasMain = (stations: Trial[], { mainAtLeastDbk }: Choice): boolean =>
  mainAtLeastDbk === null || stations.some(({ erpDbk }) => erpDbk >= mainAtLeastDbk);

const tallyOf = ({ scene, fixed }: Choice, stations: Trial[]): Tally => new Tally(scene, [...fixed, ...stations]);

/** The confirmed trial that adds most to the others, if that is over `floor`. Estimates are confirmed as they lead. */
async function bestBeside(others: Trial[], floor: number, patience: number, choice: Choice): Promise<Trial | null> {
  const { trials } = choice;
  await choice.onStep(others.length);
  const tally = tallyOf(choice, others);
  const isEligible = (trial: Trial): boolean => !others.includes(trial) && hasMain([...others, trial], choice);
  const ranked = trials
    .filter(isEligible)
    .map((trial) => ({ trial, merit: meritOf(tally, trial) }))
    .sort((a, b) => b.merit - a.merit);
  let best: Trial | null = null;
  let confirmations = 0;
  for (const { trial: leader, merit } of ranked) {
    if (merit <= floor) break;
    if (!leader.isConfirmed && confirmations++ >= (best ? FINALISTS : patience)) continue;
    const trial = leader.isConfirmed ? leader : await choice.confirm(leader);
    trials.splice(trials.indexOf(leader), 1, ...(trial ? [trial] : []));
    if (trial && isEligible(trial) && meritOf(tally, trial) > floor) [best, floor] = [trial, meritOf(tally, trial)];
  }
  return best;
}

async function swap(chosen: Trial[], choice: Choice): Promise<void> {
  for (let pass = 0, hasChanged = chosen.length > 1; pass < SWAP_PASSES && hasChanged; pass++) {
    hasChanged = false;
    for (let place = Math.max(0, chosen.length - SWAPPED); place < chosen.length; place++) {
      const others = chosen.toSpliced(place, 1);
      const floor = meritOf(tallyOf(choice, others), chosen[place]) + MIN_SWAP_GAIN;
      const better = await bestBeside(others, floor, FINALISTS, choice);
      if (better) [chosen[place], hasChanged] = [better, true];
    }
  }
}

function prune(chosen: Trial[], choice: Choice): void {
  for (let place = chosen.length - 1; place >= 0; place--) {
    const others = chosen.toSpliced(place, 1);
    if (hasMain(others, choice) && tallyOf(choice, others).gainOf(chosen[place]) < MIN_GAIN) chosen.splice(place, 1);
  }
}

/** Those that add most come first, but a main station leads, and by Art. 2 it is the strongest. */
function inOrder(chosen: Trial[], choice: Choice): Trial[] {
  const ordered: Trial[] = [];
  const strongestDbk = Math.max(...chosen.map(({ erpDbk }) => erpDbk));
  while (ordered.length < chosen.length) {
    const tally = tallyOf(choice, ordered);
    const isMain = ordered.length === 0 && choice.mainAtLeastDbk !== null;
    const left = chosen.filter((trial) => !ordered.includes(trial) && (!isMain || trial.erpDbk === strongestDbk));
    ordered.push(left.sort((a, b) => tally.gainOf(b) - tally.gainOf(a))[0]);
  }
  return ordered;
}

export async function chooseStations(choice: Choice): Promise<Trial[]> {
  const chosen: Trial[] = [];
  // Pruning frees places, so the rounds need a bound of their own.
  for (let round = 0; round < 2 * choice.maxCount && chosen.length < choice.maxCount; round++) {
    const next = await bestBeside(chosen, MIN_GAIN, LAST_FINALIST, choice);
    if (!next) break;
    chosen.push(next);
    await swap(chosen, choice);
    prune(chosen, choice);
  }
  return inOrder(chosen, choice);
}
