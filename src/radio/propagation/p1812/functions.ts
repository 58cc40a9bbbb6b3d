/** Decibels of power for each unit of a natural logarithm, which is quicker than Math.log10. */
export const DB = 10 * Math.LOG10E;

/** Takes metres of rise for each kilometre. Up to 11°, five terms of the series are within 0.00001 mrad. */
export function elevationMrad(slope: number): number {
  const square = slope * slope * 1e-6;
  if (square > 0.04) return 1000 * Math.atan(slope / 1000);
  return slope * (1 - square * (1 / 3 - square * (1 / 5 - square * (1 / 7 - square * (1 / 9)))));
}

/** I(x) of ITU-R P.1812's Attachment 2: the normal deviate that is exceeded with this probability. */
export function normalDeviate(probability: number): number {
  if (probability > 0.5) return -normalDeviate(1 - probability);
  const t = Math.sqrt(-2 * Math.log(probability));
  return t - (2.515516698 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
}
