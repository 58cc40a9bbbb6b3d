// Walks a document with its fragments written out. The limit on selections ends the walk, however they multiply.
import {
  type DocumentNode,
  type FieldNode,
  getNamedType,
  type GraphQLNamedType,
  type GraphQLSchema,
  isObjectType,
  Kind,
  type OperationDefinitionNode,
  type SelectionSetNode,
  valueFromASTUntyped,
  type ValueNode,
} from 'graphql';
import { MAX_PAGE_SIZE } from '../../../platform/graphql/connection';
import {
  addCost,
  ASSUMED_LIST_LENGTH,
  COMPUTING_WEIGHTS,
  type Cost,
  INTROSPECTION_ALIAS_WEIGHT,
  isListOfObjects,
  isPageOfItems,
  noCost,
} from './cost';
import { requireWithin } from './limits';

export interface Measures {
  operations: Map<OperationDefinitionNode, Cost>;
  /** What one item costs, for each list that has no pages. */
  items: Map<FieldNode, Cost>;
  /** How often arguments use each variable, in the operation that uses it most. */
  variableUses: Map<string, number>;
}

interface Place {
  /** Unknown within introspection, and under a field that validation will refuse. */
  type: GraphQLNamedType | null | undefined;
  depth: number;
  isIntrospection?: boolean;
  page?: { variable?: string; size: unknown };
}

const DEFAULT_PAGE_SIZE = 50;

/** A size out of range is left for the field to refuse, by name. */
export const pageSizeOf = (first: unknown): number =>
  typeof first === 'number' ? Math.min(Math.max(first, 0), MAX_PAGE_SIZE) : DEFAULT_PAGE_SIZE;

function pageOf(node: FieldNode, argumentDefault: unknown): Place['page'] {
  const first = node.arguments?.find(({ name }) => name.value === 'first')?.value;
  if (first?.kind === Kind.VARIABLE) return { variable: first.name.value, size: argumentDefault };
  return { size: first ? valueFromASTUntyped(first) : argumentDefault };
}

export function measure(schema: GraphQLSchema, { definitions }: DocumentNode): Measures {
  const fragments = new Map(
    definitions.filter((each) => each.kind === Kind.FRAGMENT_DEFINITION).map((each) => [each.name.value, each]),
  );
  const measures: Measures = { operations: new Map(), items: new Map(), variableUses: new Map() };
  const uses = new Map<string, number>();
  let [selections, aliases] = [0, 0];

  function countUses(value: ValueNode): void {
    if (value.kind === Kind.LIST) value.values.forEach(countUses);
    if (value.kind === Kind.OBJECT) for (const field of value.fields) countUses(field.value);
    if (value.kind !== Kind.VARIABLE) return;
    const name = value.name.value;
    uses.set(name, (uses.get(name) ?? 0) + 1);
    measures.variableUses.set(name, Math.max(measures.variableUses.get(name) ?? 0, uses.get(name)!));
  }

  function addField(sum: Cost, node: FieldNode, { type, depth, page, ...place }: Place): void {
    const name = node.name.value;
    const field = isObjectType(type) ? type.getFields()[name] : undefined;
    const isIntrospection = place.isIntrospection || name === '__schema' || name === '__type';
    requireWithin('depth', depth);
    if (node.alias) requireWithin('aliases', ++aliases);
    for (const { value } of node.arguments ?? []) countUses(value);
    sum.values += node.alias && isIntrospection ? INTROSPECTION_ALIAS_WEIGHT : 1;
    sum.computing += COMPUTING_WEIGHTS[`${type?.name}.${name}`] ?? 0;
    if (!node.selectionSet) return;

    const first = field?.args.find((argument) => argument.name === 'first');
    const item = costOf(node.selectionSet, {
      type: getNamedType(field?.type),
      depth: depth + 1,
      isIntrospection,
      page: first && pageOf(node, first.defaultValue),
    });
    if (!field || !isListOfObjects(field)) return addCost(sum, item);
    if (!isPageOfItems(type!.name, name)) {
      measures.items.set(node, item);
      addCost(sum, item, ASSUMED_LIST_LENGTH);
    } else if (page?.variable) sum.pages.push({ variable: page.variable, unsetSize: page.size, item });
    else addCost(sum, item, pageSizeOf(page?.size));
  }

  function costOf(set: SelectionSetNode, place: Place, sum = noCost()): Cost {
    for (const node of set.selections) {
      requireWithin('selections', ++selections);
      if (node.kind === Kind.FIELD) addField(sum, node, place);
      else {
        // No field returns a union or an interface, so a fragment's type is that of its place.
        const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : fragments.get(node.name.value);
        if (fragment) costOf(fragment.selectionSet, place, sum);
      }
    }
    return sum;
  }

  for (const operation of definitions.filter((each) => each.kind === Kind.OPERATION_DEFINITION)) {
    uses.clear();
    const type = schema.getRootType(operation.operation);
    measures.operations.set(operation, costOf(operation.selectionSet, { type, depth: 1 }));
  }
  return measures;
}
