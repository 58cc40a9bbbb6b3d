import type { Actor } from './actor';
import { RegistryError } from './errors';

export const MAX_WAITING_COMPUTATIONS = 200;

/** Who shares one allowance: an operator's tokens all count as its licensee. */
export function callerOf({ licenseeId, name }: Actor): string {
  return licenseeId === null ? `staff ${name}` : `licensee ${licenseeId}`;
}

/** Runs each caller's heavy computations one at a time, so that nobody's can crowd out another's, or the workers'. */
export class FairShare {
  private readonly lines = new Map<string, { last: Promise<unknown>; length: number }>();

  async run<T>(actor: Actor, work: () => Promise<T>): Promise<T> {
    const caller = callerOf(actor);
    const line = this.lines.get(caller) ?? { last: Promise.resolve(), length: 0 };
    if (line.length >= MAX_WAITING_COMPUTATIONS) {
      throw new RegistryError('LIMIT_EXCEEDED', {
        es: `Ya tiene ${MAX_WAITING_COMPUTATIONS} cálculos en espera; aguarde a que terminen.`,
        en: `You already have ${MAX_WAITING_COMPUTATIONS} computations waiting; let them finish.`,
      });
    }
    const result = line.last.then(work);
    line.last = result.catch(() => undefined);
    line.length++;
    this.lines.set(caller, line);
    try {
      return await result;
    } finally {
      if (--line.length === 0) this.lines.delete(caller);
    }
  }
}
