import { buildSchema, findBreakingChanges, findDangerousChanges, type GraphQLSchema, isInputObjectType } from 'graphql';

/** graphql-js compares the defaults of arguments, and not those of input fields. */
function inputDefaults(schema: GraphQLSchema): Map<string, string | undefined> {
  const types = Object.values(schema.getTypeMap()).filter(isInputObjectType);
  return new Map(
    types.flatMap((type) =>
      Object.values(type.getFields()).map((field) => [
        `${type.name}.${field.name}`,
        JSON.stringify(field.defaultValue),
      ]),
    ),
  );
}

/** What a program written against the released schema would run into. */
export function schemaBreaks(releasedText: string, presentText: string): string[] {
  const [released, present] = [buildSchema(releasedText), buildSchema(presentText)];
  const changedArguments = findDangerousChanges(released, present).filter(
    ({ type }) => type === 'ARG_DEFAULT_VALUE_CHANGE',
  );
  const presentDefaults = inputDefaults(present);
  return [
    ...[...findBreakingChanges(released, present), ...changedArguments].map(({ description }) => description),
    ...[...inputDefaults(released)]
      .filter(([name, value]) => presentDefaults.has(name) && presentDefaults.get(name) !== value)
      .map(([name]) => `${name} has another default.`),
  ];
}
