export interface Clock {
  now(): Date;
}

// eslint-disable-next-line no-restricted-syntax -- the one place that reads the real time
export const systemClock: Clock = { now: () => new Date() };
