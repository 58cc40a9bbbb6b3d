import vm from 'node:vm';
import fc from 'fast-check';

/** FUZZ_SEED picks other inputs, and FUZZ_TIMES multiplies their number. */
export const runs = (count: number) => ({
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: count * Number(process.env.FUZZ_TIMES ?? 1),
});

/** Jest's own limit cannot stop a loop. This one only turns a hang into a message. */
export const unlessHung = <T>(work: () => T): T => vm.runInNewContext('work()', { work }, { timeout: 20_000 });

/** What was read, or undefined for a refusal of the given kind in both languages. Any other error is thrown on. */
export function readOrRefuse<T>(kind: new (...args: any[]) => Error, read: () => T): T | undefined {
  try {
    return read();
  } catch (error: any) {
    if (!(error instanceof kind)) throw error;
    const { es, en } = (error as any).text;
    expect(es !== en && es.length < 500 && en.length < 500).toBe(true);
    return undefined;
  }
}

const PIECES = [
  ...'0159.,;:-+/|°′″\'"eESWNOmd% \t\n\r\0\u00a0\u200b\ud800²½٣',
  ...['00', '60', '360', '1e308', '-1e308', '1e-320', 'NaN', 'Infinity', ' de ', 'dBi', 'GAIN ', 'HORIZONTAL 4\n'],
];

/** Sound texts with a few slips, texts made only of what the readers look for, and any text at all. */
export function damaged(sound: fc.Arbitrary<string>) {
  const piece = fc.constantFrom('', ...PIECES);
  const slips = fc.array(fc.tuple(fc.nat(), fc.nat(3), piece), { minLength: 1, maxLength: 4 });
  const slipped = fc.tuple(sound, slips).map(([text, edits]) =>
    edits.reduce((now, [place, cut, added]) => {
      const at = place % (now.length + 1);
      return now.slice(0, at) + added + now.slice(at + cut);
    }, text),
  );
  return fc.oneof(
    { arbitrary: slipped, weight: 4 },
    fc.string({ unit: piece, maxLength: 30 }),
    fc.string({ unit: 'binary' }),
  );
}

/** What makes a careless pattern backtrack. */
export const longRuns = (length: number) =>
  [' ', '\t', '1', '1,', '1.', '1 ', ',', ';', '"', '°', "' ", 'm ', '-', '\r'].map(
    (unit) => `1${unit.repeat(length / unit.length)}x`,
  );
