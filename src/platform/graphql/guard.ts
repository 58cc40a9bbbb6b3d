import {
  defaultFieldResolver,
  getNamedType,
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLInputType,
  type GraphQLSchema,
  isInputObjectType,
  isIntrospectionType,
  isObjectType,
} from 'graphql';
import { type Permission, PERMISSIONS, requirePermission, seesPrivate } from '../actor';
import { RegistryError } from '../errors';
import { Problems } from '../problems';
import type { Context } from './context';
import type { Access } from './decorators';
import { DateScalar } from './scalars';

/** A resolver that leads to another licensee's record may open some of its owned fields, named as `Type.field`. */
export interface Disclosed {
  disclosedFields?: string[];
}

type Source = { licenseeId?: number | null } & Disclosed;
type Resolve = GraphQLFieldResolver<Source, Context, Record<string, unknown>>;

function requireAccess(access: Access | undefined, fieldName: string, source: Source, context: Context): void {
  if (access === 'open') return;
  if (access && access !== 'owned') return requirePermission(context.actor, access);
  if (access && (seesPrivate(context.actor, source.licenseeId) || source.disclosedFields?.includes(fieldName))) return;
  throw new RegistryError('FORBIDDEN', { es: `No tiene acceso a ${fieldName}.`, en: `You may not use ${fieldName}.` });
}

/** What no argument may hold, wherever it goes. A mutation's dates are left to its service, which reports them with the rest. */
function checkValue(value: unknown, type: GraphQLInputType, problems: Problems, checksDates: boolean): void {
  const named = getNamedType(type);
  if (value === null || value === undefined) return;
  if (typeof value === 'string') {
    if (named === DateScalar && checksDates) problems.optionalDate(value);
    else if (value.includes('\0')) problems.add({ es: 'contiene un carácter nulo', en: 'contains a null character' });
  } else if (Array.isArray(value)) {
    if (type !== named) value.forEach((item, index) => checkValue(item, named, problems.at(index), checksDates));
  } else if (isInputObjectType(named)) {
    for (const field of Object.values(named.getFields())) {
      checkValue((value as Record<string, unknown>)[field.name], field.type, problems.at(field.name), checksDates);
    }
  }
}

function guardField(field: GraphQLField<Source, Context>, typeName: string, isRoot: boolean): void {
  const declared = field.extensions.access as Access | undefined;
  const access = isRoot && !((declared as Permission) in PERMISSIONS) ? undefined : declared;
  // Most fields are open and plain, and cost nothing.
  if (access === 'open' && field.args.length === 0) return;
  const guarded =
    (resolve: Resolve): Resolve =>
    (source, args, context, info) => {
      requireAccess(access, `${typeName}.${field.name}`, source, context);
      if (field.args.length > 0) {
        const problems = new Problems();
        for (const { name, type } of field.args)
          checkValue(args[name], type, problems.at(name), typeName !== 'Mutation');
        problems.throwIfAny();
      }
      return resolve(source, args, context, info);
    };
  field.resolve = guarded(field.resolve ?? defaultFieldResolver);
  field.subscribe &&= guarded(field.subscribe);
}

/** Enforces each field's declared access. A field that declares none is denied to everyone. */
export function guardSchema(schema: GraphQLSchema): GraphQLSchema {
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || isIntrospectionType(type)) continue;
    const fields = Object.values(type.getFields()) as GraphQLField<Source, Context>[];
    for (const field of fields) guardField(field, type.name, roots.includes(type));
  }
  return schema;
}
