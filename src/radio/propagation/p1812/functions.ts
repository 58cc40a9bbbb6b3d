// Math.pow and Math.log10 take several times as long as exp and log.
export const log10 = (value: number): number => Math.log(value) * Math.LOG10E;
export const exp10 = (value: number): number => Math.exp(value * Math.LN10);
export const power = (base: number, exponent: number): number => Math.exp(exponent * Math.log(base));

/** I(x) of ITU-R P.1812's Attachment 2: the normal deviate that is exceeded with this probability. */
export function normalDeviate(probability: number): number {
  if (probability > 0.5) return -normalDeviate(1 - probability);
  const t = Math.sqrt(-2 * Math.log(probability));
  return t - (2.515516698 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
}
