// Calls every query, and every field of every object that comes back, as one actor. It runs the guarded resolvers one by
// one, because in a real query one refused field would blank out its neighbours and could hide a leak among them.
import {
  getNamedType,
  type GraphQLArgument,
  type GraphQLField,
  type GraphQLObjectType,
  isInputObjectType,
  isNonNullType,
  isObjectType,
} from 'graphql';
import { registrySchema } from '../../src/app/api/schema';
import { type Actor } from '../../src/platform/actor';
import { RegistryError } from '../../src/platform/errors';
import { Context } from '../../src/platform/graphql/context';
import type { Runtime } from '../../src/platform/runtime';

/** Values to try for arguments and for filters' fields, by name or else by type. */
export type Samples = Record<string, unknown[]>;

function valuesFor({ name, type }: Pick<GraphQLArgument, 'name' | 'type'>, samples: Samples): unknown[] {
  const named = getNamedType(type);
  const given = samples[name] ?? samples[named.name];
  if (given) return given;
  if (isInputObjectType(named) && named.name.endsWith('Filter')) {
    return Object.values(named.getFields()).flatMap((field) =>
      valuesFor(field, samples).map((value) => ({ [field.name]: value })),
    );
  }
  if (isNonNullType(type)) throw new Error(`The crawl has no sample for the argument ${name}: ${type}`);
  return [];
}

function argumentSets(args: readonly GraphQLArgument[], samples: Samples): object[] {
  return args.reduce<object[]>(
    (sets, arg) => {
      const filled = sets.flatMap((set) => valuesFor(arg, samples).map((value) => ({ ...set, [arg.name]: value })));
      return isNonNullType(arg.type) ? filled : [...sets, ...filled];
    },
    [{}],
  );
}

/** A field with all its subfields, since a list fetches only what is asked of it. */
function nodeOf({ name, type }: GraphQLField<any, any>, levels: number): object {
  const inner = getNamedType(type);
  const fields = levels > 0 && isObjectType(inner) ? Object.values(inner.getFields()) : [];
  const selections = fields.map((field) => nodeOf(field, levels - 1));
  return { kind: 'Field', name: { value: name }, selectionSet: { selections } };
}

const infoOf = (field: GraphQLField<any, any>): any => ({
  fieldName: field.name,
  returnType: field.type,
  get fieldNodes() {
    return [nodeOf(field, 2)];
  },
});

/** Every value and error message reached, each with the field that gave it. */
export async function crawl(runtime: Runtime, actor: Actor, samples: Samples): Promise<string[]> {
  const context = new Context(runtime, actor, 'en');
  const [reached, seen] = [new Set<string>(), new Set<string>()];
  async function visit(type: GraphQLObjectType, source: any) {
    const key = source?.query ? null : `${type.name} ${JSON.stringify(source)}`;
    if (key && seen.has(key)) return;
    if (key) seen.add(key);
    for (const field of Object.values(type.getFields())) {
      for (const args of argumentSets(field.args, samples)) {
        const value = await (async () => field.resolve!(source, args, context, infoOf(field)))().catch((error) => {
          if (!(error instanceof RegistryError)) throw error;
          reached.add(`${type.name}.${field.name} refused: ${error.message}`);
        });
        const inner = getNamedType(field.type);
        if (!isObjectType(inner)) reached.add(`${type.name}.${field.name}: ${JSON.stringify(value)}`);
        else for (const item of [value ?? []].flat()) await visit(inner, item);
      }
    }
  }
  await visit(registrySchema().getQueryType()!, undefined);
  return [...reached];
}
