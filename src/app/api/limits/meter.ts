// A query does not show how long a list with no pages is, or how large a geometry. Only those fields are metered.
import {
  defaultFieldResolver,
  getNamedType,
  type GraphQLField,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  isIntrospectionType,
  isObjectType,
} from 'graphql';
import type { Context } from '../../../platform/graphql/context';
import { GeoJsonScalar, JsonScalar } from '../../../platform/graphql/scalars';
import { registrySchema } from '../schema';
import { isListOfObjects, isPageOfItems } from './cost';
import { sumOverLeaves } from './json';
import type { Operation } from './operation';

export type MeteredContext = Context & { operation?: Operation };
type Charge = (operation: Operation, value: unknown, info: GraphQLResolveInfo) => void;

/** They are written out as they are, which is far cheaper than resolving a field. */
const JSON_VALUES_PER_UNIT = 5;

const chargeJson: Charge = (operation, json) =>
  operation.chargeValues(sumOverLeaves(json, () => 1) / JSON_VALUES_PER_UNIT);
const chargeList: Charge = (operation, list, info) =>
  operation.chargeList(Array.isArray(list) ? list.length : 0, info.fieldNodes);

function meterField(field: GraphQLField<unknown, MeteredContext>, charge: Charge): void {
  const resolve = field.resolve ?? defaultFieldResolver;
  field.resolve = (source, args, context, info) => {
    const { operation } = context;
    if (!operation) return resolve(source, args, context, info);
    const charged = (value: unknown): unknown => {
      operation.requireAffordable(info);
      charge(operation, value, info);
      operation.requireAffordable(info);
      return operation.isLarge && !operation.turn.isHeld ? operation.turn.take().then(() => value) : value;
    };
    operation.requireAffordable(info);
    const result = resolve(source, args, context, info) as Partial<Promise<unknown>> | null | undefined;
    return result?.then ? result.then(charged) : charged(result);
  };
}

function meterSchema(schema: GraphQLSchema): GraphQLSchema {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || isIntrospectionType(type)) continue;
    for (const field of Object.values(type.getFields()) as GraphQLField<unknown, MeteredContext>[]) {
      if ([GeoJsonScalar.name, JsonScalar.name].includes(getNamedType(field.type).name)) meterField(field, chargeJson);
      else if (isListOfObjects(field) && !isPageOfItems(type.name, field.name)) meterField(field, chargeList);
    }
  }
  return schema;
}

let metered: GraphQLSchema | undefined;

export function meteredSchema(): GraphQLSchema {
  return (metered ??= meterSchema(registrySchema()));
}
