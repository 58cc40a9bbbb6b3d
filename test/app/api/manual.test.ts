import fs from 'node:fs';
import path from 'node:path';
import { examplesOf } from '../../support/examples';
import { projectPath } from '../../support/paths';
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

const ROOT = projectPath();
const textOf = (...file: string[]) => fs.readFileSync(path.join(ROOT, ...file), 'utf8');

test('the index lists every page of the manual', () => {
  const pages = fs.readdirSync(path.join(ROOT, 'docs')).filter((file) => file.endsWith('.md') && file !== 'README.md');
  expect(pages.filter((page) => !textOf('docs/README.md').includes(`](${page})`))).toEqual([]);
});

test("what the operators' guide gives in bold is a text of the console or the API", () => {
  const source = (fs.readdirSync(path.join(ROOT, 'src'), { recursive: true }) as string[])
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => textOf('src', file))
    .join();
  const labels = [...textOf('docs/guia-operadores.md').matchAll(/\*\*(.+?)\*\*/g)].map(([, label]) => label);
  expect(labels.length).toBeGreaterThan(50);
  expect(labels.filter((label) => !source.includes(label))).toEqual([]);
});
