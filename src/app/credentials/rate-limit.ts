import { RateLimiterMemory, type RateLimiterRes } from 'rate-limiter-flexible';
import type { Actor } from '../../platform/actor';
import { LimitError } from '../../platform/errors';
import { callerOf } from '../../platform/fair-share';

/** Without a valid token there is only the schema to read. */
const STRANGERS_SHARE = 0.1;

async function consume(limiter: RateLimiterMemory, key: string): Promise<void> {
  try {
    await limiter.consume(key);
  } catch (refusal) {
    const seconds = Math.max(1, Math.ceil((refusal as RateLimiterRes).msBeforeNext / 1000));
    const text = {
      es: `Superó el límite de ${limiter.points} solicitudes por minuto; reintente en ${seconds} s.`,
      en: `You are over the limit of ${limiter.points} requests a minute; try again in ${seconds} s.`,
    };
    throw new LimitError('rate', text, seconds);
  }
}

/** Each process counts in its own memory, so the limit costs no round trip and holds while Redis is down. */
export class RateLimit {
  private readonly callers: RateLimiterMemory;
  private readonly strangers: RateLimiterMemory;

  constructor(perMinute: number) {
    this.callers = new RateLimiterMemory({ points: perMinute, duration: 60 });
    this.strangers = new RateLimiterMemory({ points: Math.ceil(perMinute * STRANGERS_SHARE), duration: 60 });
  }

  count(actor: Actor): Promise<void> {
    return consume(this.callers, callerOf(actor));
  }

  /** For a request with no valid token. It never uses up the allowance of a valid one from the same address. */
  countStranger(address = ''): Promise<void> {
    return consume(this.strangers, address);
  }
}
