import fs from 'node:fs';
import path from 'node:path';
import { getIntrospectionQuery, isLeafType, getNamedType, parse, print, separateOperations } from 'graphql';
import { FIRST_QUERY } from '../../../../src/app/api/graphiql';
import { COMPUTING_WEIGHTS } from '../../../../src/app/api/limits/cost';
import { LIMITS } from '../../../../src/app/api/limits/limits';
import { Operation } from '../../../../src/app/api/limits/operation';
import { Turn } from '../../../../src/app/api/limits/turn';
import { registrySchema } from '../../../../src/app/api/schema';
import { SYSTEM } from '../../../../src/platform/actor';
import { consoleDocuments } from '../../../support/console-documents';
import { examplesOf } from '../../../support/examples';
import { projectPath } from '../../../support/paths';

const ROOT = projectPath();
const schema = registrySchema();
const fieldsOf = (type: string) => (schema.getType(type) as any).getFields();

/** Throws if any limit refuses it. */
function costOf(query: string, variables = {}) {
  const { values, computing } = new Operation(schema, { query, variables }, new Turn(SYSTEM)).estimate;
  return values + computing;
}

describe('real use costs under half of the limit', () => {
  test("the console's operations, at the largest page that it passes as a variable", () => {
    const operations = Object.entries(separateOperations(parse(consoleDocuments().join('\n'))));
    expect(operations.length).toBeGreaterThan(50);
    const costs = operations.map(([name, document]) => ({
      name,
      cost: costOf(print(document), { first: 60 }),
    }));
    expect(costs.filter(({ cost }) => cost > LIMITS.cost / 2)).toEqual([]);
  });

  test("the manual's examples", () => {
    const pages = fs.readdirSync(path.join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
    const examples = ['README.md', ...pages.map((name) => `docs/${name}`)].flatMap((page) =>
      examplesOf(page, 'graphql'),
    );
    const operations = examples.flatMap((text) => Object.values(separateOperations(parse(text))).map(print));
    expect(operations.length).toBeGreaterThan(5);
    for (const query of operations) expect(costOf(query)).toBeLessThan(LIMITS.cost / 2);
  });

  test("GraphiQL's introspection and first query", () => {
    const everything = {
      specifiedByUrl: true,
      directiveIsRepeatable: true,
      schemaDescription: true,
      inputValueDeprecation: true,
    };
    for (const query of [getIntrospectionQuery(everything), FIRST_QUERY])
      expect(costOf(query)).toBeLessThan(LIMITS.cost / 2);
  });

  test('500 stations, with every plain field of theirs, their licence and their licensee', () => {
    const plain = (type: string) =>
      Object.keys(fieldsOf(type))
        .filter((name) => isLeafType(getNamedType(fieldsOf(type)[name].type)))
        .join(' ');
    const license = `license { ${plain('License')} licensee { ${plain('Licensee')} } }`;
    expect(costOf(`{ stations(first: 500) { nodes { ${plain('Station')} ${license} } } }`)).toBeLessThan(
      LIMITS.cost / 2,
    );
  });
});

// Each is worked by hand: one for `stations`, one for `nodes`, and then the page times its fields.
test.each([
  ['{ stations(first: 7) { nodes { id name } } }', {}, 2 + 7 * 2],
  ['{ stations { nodes { id } totalCount } }', {}, 3 + 50],
  ['query ($n: Int) { stations(first: $n) { nodes { id } } }', { n: 400 }, 2 + 400],
  ['query ($n: Int) { stations(first: $n) { nodes { id } } }', {}, 2 + 50],
  ['query ($n: Int = 300) { stations(first: $n) { nodes { id } } }', {}, 2 + 300],
  ['query ($n: Int = 3) { stations(first: $n) { nodes { id } } }', { n: null }, 2 + 50],
  ['query ($constructor: Int = 300) { stations(first: $constructor) { nodes { id } } }', {}, 2 + 300],
  ['query ($n: Int) { stations(first: $n) { nodes { id } } }', { n: -1e9 }, 2],
  ['{ stations(first: 9) { ...Page } } fragment Page on StationConnection { nodes { ... { id } } }', {}, 2 + 9],
  ['{ stations(first: 9) { nodes { findings { article } } } }', {}, 2 + 9 * (1 + 5)],
  [
    'query ($n: Int) { coverageMaps(first: 10) { nodes { shadowZones(first: $n) { nodes { areaKm2 } } } } }',
    { n: 20 },
    2 + 10 * (2 + 20),
  ],
  ['{ licenses(first: 3) { nodes { coverage { __typename } } } }', {}, 2 + 3 * (2 + 500)],
])('%s with %j costs %d', (query, variables, cost) => {
  expect(costOf(query, variables)).toBe(cost);
});

test('every field that has a weight exists', () => {
  const names = Object.keys(COMPUTING_WEIGHTS).map((name) => name.split('.'));
  expect(names.filter(([type, field]) => !fieldsOf(type)[field])).toEqual([]);
});

test('the manual states every limit', () => {
  const lines = fs.readFileSync(path.join(ROOT, 'docs/access.md'), 'utf8').split('\n');
  for (const [name, max] of Object.entries(LIMITS))
    expect(lines.find((line) => line.startsWith(`| \`${name}\``))).toContain(max.toLocaleString('en'));
});
