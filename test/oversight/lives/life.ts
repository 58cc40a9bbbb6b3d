// One run: the registry, the model beside it, the dice, and the steps so far.
import type { Client } from '../../support/client';
import { seededRandom } from '../../support/random';
import type { TestRegistry } from '../../support/registry';
import { type Day, latest, plusDays } from './calendar';
import { type License, notableDays, type World } from './model';

export class Life {
  readonly log: string[] = [];
  readonly timesTaken = new Map<string, number>();
  private readonly random: () => number;

  constructor(
    seed: number,
    readonly registry: TestRegistry,
    readonly world: World,
    readonly holderIds: string[],
    /** The kinds of step and the states that have occurred. */
    readonly seen: Set<string>,
  ) {
    this.random = seededRandom(seed);
  }

  chance(probability: number): boolean {
    return this.random() < probability;
  }

  between(least: number, most: number): number {
    return least + Math.floor(this.random() * (most - least + 1));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)];
  }

  /** A day of a range. Half are beside a day that matters to the licence, where a mistake of one day would show. */
  dayIn(fromOn: Day, untilOn: Day, license?: License): Day {
    const notable = notableDays({ ...this.world, licenses: license ? [license] : [] });
    const aimed = [...notable, this.world.today].filter((day) => fromOn <= day && day <= untilOn);
    if (license && aimed.length > 0 && this.chance(0.5)) return this.pick(aimed);
    return plusDays(fromOn, this.between(0, (Date.parse(untilOn) - Date.parse(fromOn)) / 86_400_000));
  }

  /** A day from some months back to some weeks ahead, and not before `fromOn`. */
  dayAround(license: License, fromOn = license.grantedOn): Day {
    const { today } = this.world;
    return this.dayIn(latest(fromOn, plusDays(today, -90)), plusDays(latest(fromOn, today), 45), license);
  }

  holderOf({ holderId }: License): Client {
    return this.registry.as('operator', holderId);
  }

  /** Sends a mutation, whose arguments are written out so that the log can be replayed. Returns the record's id. */
  async send(call: string, client = this.registry.officer, selection = 'id'): Promise<string> {
    this.log.push(`  ${call}`);
    return (await client.get(`mutation { ${call} { ${selection} } }`)).id;
  }

  async revisionOf(field: string, id: string): Promise<number> {
    return (await this.registry.officer.get(`{ ${field}(id: ${id}) { revision } }`)).revision;
  }
}

/** One kind of act. It gives the ways in which it can be taken today, each on the registry and on the model. */
export type Step = (life: Life) => (() => Promise<void>)[];

export function step<Target>(
  targetsOf: (world: World) => Target[],
  take: (life: Life, target: Target) => Promise<void>,
): Step {
  return (life) => targetsOf(life.world).map((target) => () => take(life, target));
}
