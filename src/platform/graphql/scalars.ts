import { GraphQLError, GraphQLScalarType, valueFromASTUntyped } from 'graphql';
import { GraphQLDateTime, GraphQLJSON } from 'graphql-scalars';

function dateText(value: unknown): string {
  if (typeof value !== 'string') throw new GraphQLError('A Date is a string, written as YYYY-MM-DD.');
  return value;
}

/** Whether the date exists is checked with the rest of the input, so that all problems are reported together. */
export const DateScalar = new GraphQLScalarType({
  name: 'Date',
  description: 'A calendar date in Bolivia (America/La_Paz), as YYYY-MM-DD.',
  serialize: dateText,
  parseValue: dateText,
  parseLiteral: (literal) => dateText(valueFromASTUntyped(literal)),
});

export const DateTimeScalar = new GraphQLScalarType({
  ...GraphQLDateTime.toConfig(),
  description: 'An instant, in RFC 3339 with its offset, such as 2026-05-30T04:00:00Z.',
});

export const GeoJsonScalar = new GraphQLScalarType({
  name: 'GeoJSON',
  description: 'A GeoJSON geometry (RFC 7946): positions are [longitude, latitude] on WGS 84.',
  specifiedByURL: 'https://www.rfc-editor.org/rfc/rfc7946',
});

export const JsonScalar = new GraphQLScalarType({ ...GraphQLJSON.toConfig(), description: 'Any JSON value.' });
