// ESLint keeps the top folders in order. Its check for circles overlooks imports of types, so this one stands in for it.
import fs from 'node:fs';
import path from 'node:path/posix';
import { projectPath } from './support/paths';

type Graph = Map<string, Set<string>>;

const MODULES = (fs.readdirSync(projectPath('src'), { recursive: true }) as string[]).filter((file) =>
  /\.tsx?$/.test(file),
);

/** What imports what, with each file counted as the part that `partOf` gives it. */
function importGraph(partOf: (module: string) => string | undefined): Graph {
  const graph: Graph = new Map();
  for (const file of MODULES) {
    const importer = partOf(file.replace(/\.tsx?$/, ''));
    const imported = [...fs.readFileSync(projectPath('src', file), 'utf8').matchAll(/from '(\.[^']*)'/g)]
      .flatMap(([, specifier]) => partOf(path.join(path.dirname(file), specifier)) ?? [])
      .filter((part) => part !== importer);
    if (importer) graph.set(importer, new Set([...(graph.get(importer) ?? []), ...imported]));
  }
  return graph;
}

function partsInCircles(graph: Graph): string[] {
  return [...graph.keys()].filter((start) => {
    const reached = new Set(graph.get(start));
    for (const part of reached) for (const next of graph.get(part) ?? []) reached.add(next);
    return reached.has(start);
  });
}

test('a circle is found, however long', () => {
  const graph: Graph = new Map(['ab', 'bc', 'ca', 'da'].map(([from, to]) => [from, new Set(to)]));
  expect(partsInCircles(graph)).toEqual(['a', 'b', 'c']);
});

test('no files import each other in a circle, not even for their types', () => {
  const graph = importGraph((module) => module);
  expect(graph.get('platform/runtime')).toContain('platform/jobs/queues');
  expect(partsInCircles(graph)).toEqual([]);
});

test('nor do the features', () => {
  const graph = importGraph((module) => /^(register|analysis|oversight|exchange|app)\/[^/]+/.exec(module)?.[0]);
  expect(graph.get('register/stations')).toContain('register/licenses');
  expect(partsInCircles(graph)).toEqual([]);
});
