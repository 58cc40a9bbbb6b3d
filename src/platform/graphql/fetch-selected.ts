// Fetches a selection in one prepared statement, as bare rows: TypeORM's own mapping costs more than the query does.
import { type FieldNode, getNamedType, type GraphQLObjectType, type GraphQLResolveInfo } from 'graphql';
import type { EntityMetadata, ObjectLiteral, SelectQueryBuilder, ValueTransformer } from 'typeorm';
import { queryPrepared } from '../database/prepared-statements';
import { type Selection, selectionOf, subfieldsOf } from './selection';

const JOINED = Symbol('joined');

type Row = ObjectLiteral & { [JOINED]?: Record<string, Row | null> };

interface Plan {
  columnsSql: string;
  joinsSql: string;
  read(values: unknown[]): Row | null;
}

/** Parsed documents are cached, and so their nodes come again. */
const plans = new WeakMap<EntityMetadata, WeakMap<FieldNode, Plan>>();

/** The row that a `Follows` field refers to, if it was fetched with its parent. */
export function joinedTo<T>(row: object, field: string): T | undefined {
  return (row as Row)[JOINED]?.[field] as T | undefined;
}

function planOf(root: Selection): Plan {
  const columnsSql: string[] = [];
  const joinsSql: string[] = [];
  const readerOf = ({ table, columns, joins }: Selection, alias: string): Plan['read'] => {
    const first = columnsSql.length;
    columnsSql.push(...columns.map(({ databaseName }) => `${alias}."${databaseName}"`));
    const readers = joins.map(({ foreignKey, selection }) => {
      const joined = `t${joinsSql.length + 1}`;
      joinsSql.push(`LEFT JOIN ${selection.table.tableName} ${joined} ON ${joined}.id = ${alias}.${foreignKey}`);
      return readerOf(selection, joined);
    });
    const transformers = columns.map(({ transformer }) => transformer as ValueTransformer | undefined);
    return (values) => {
      if (values[first] === null) return null;
      const row: Row = new (table.target as new () => Row)();
      columns.forEach((column, index) => {
        const transformer = transformers[index];
        const value: unknown = transformer ? transformer.from(values[first + index]) : values[first + index];
        if (column.embeddedMetadata) column.setEntityValue(row, value);
        else row[column.propertyName] = value;
      });
      const joined: Row[typeof JOINED] = (row[JOINED] = {});
      joins.forEach(({ field }, index) => (joined[field] = readers[index](values)));
      return row;
    };
  };
  const read = readerOf(root, 't0');
  return { columnsSql: columnsSql.join(', '), joinsSql: joinsSql.join(' '), read };
}

function findPlan(table: EntityMetadata, info: GraphQLResolveInfo, within?: string): Plan {
  const { fieldNodes, fragments } = info;
  if (!plans.has(table)) plans.set(table, new WeakMap());
  // Which of several nodes are merged into one field may depend on variables.
  const cache = fieldNodes.length === 1 ? plans.get(table) : undefined;
  let plan = cache?.get(fieldNodes[0]);
  if (plan) return plan;
  const returned = getNamedType(info.returnType) as GraphQLObjectType;
  const type = within ? (getNamedType(returned.getFields()[within].type) as GraphQLObjectType) : returned;
  const parents = within ? (subfieldsOf(fieldNodes, fragments).get(within) ?? []) : fieldNodes;
  plan = planOf(selectionOf(table, type, parents, fragments));
  cache?.set(fieldNodes[0], plan);
  return plan;
}

/** In order of id. The rows may be partial, so they are only for the field of `info`, or its subfield `within`. */
export async function fetchSelected<T extends ObjectLiteral>(
  query: SelectQueryBuilder<T>,
  info: GraphQLResolveInfo,
  within?: string,
): Promise<T[]> {
  const plan = findPlan(query.expressionMap.mainAlias!.metadata, info, within);
  const [rowsSql, values] = query.select(`${query.alias}.*`).getQueryAndParameters();
  const sql = `SELECT ${plan.columnsSql} FROM (${rowsSql}) t0 ${plan.joinsSql} ORDER BY t0.id`;
  return (await queryPrepared(query.dataSource, sql, values)).map((row) => plan.read(row) as T);
}
