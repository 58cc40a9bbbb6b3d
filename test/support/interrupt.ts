import type { TestRegistry } from './registry';

/** Makes something happen after the next computation of this kind, and before its result is stored. */
export function interrupt({ runtime: { threads } }: TestRegistry, task: string, meanwhile: () => Promise<unknown>) {
  const run = threads.run.bind(threads) as any;
  const spy = jest.spyOn(threads, 'run').mockImplementation(async (name, ...args) => {
    const result = await run(name, ...args);
    if (name === task) {
      spy.mockRestore();
      await meanwhile();
    }
    return result;
  });
}
