import { examplesOf } from '../../support/examples';
import { useRegistry } from '../../support/registry';

const registry = useRegistry();

test("the manual's first examples lead from an empty registry to a contour", async () => {
  const [create, readStation] = examplesOf('docs/api.md', 'graphql');
  await registry.officer.get(create);
  await registry.idle();
  expect(await registry.officer.get(readStation)).toMatchObject({
    studyStatus: 'CURRENT',
    study: { protectedContour: { geometry: { type: 'Polygon' } } },
  });
  expect(await registry.officer.get(examplesOf('README.md', 'graphql')[0])).toEqual({ nodes: [] });
});
