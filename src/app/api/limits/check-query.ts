// Parses, measures and validates each query once.
import {
  type DocumentNode,
  type GraphQLError,
  type GraphQLSchema,
  Lexer,
  NoFragmentCyclesRule,
  NoUnusedFragmentsRule,
  parse,
  Source,
  TokenKind,
  UniqueFragmentNamesRule,
  validate,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import { requireWithin } from './limits';
import { measure, type Measures } from './measure';

export interface CheckedDocument extends Measures {
  document: DocumentNode;
}

/** All that GraphQL finds wrong with a request. */
export class InvalidRequest extends Error {
  constructor(readonly errors: readonly GraphQLError[]) {
    super(errors[0].message);
  }
}

/** These go first, so that `measure` sees every fragment. Some of the other rules take exponential time on fragments. */
const FRAGMENT_RULES = [NoFragmentCyclesRule, NoUnusedFragmentsRule, UniqueFragmentNamesRule];
/** A parsed query takes up to some 200 times the memory of its text. */
const CACHED_CHARACTERS = 200_000;

/** GraphQL counts the lines again for each error, so those of a longer query come without their line and column. */
const MAX_LOCATED_LINES = 300;

const checked = new LRUCache<string, CheckedDocument>({
  maxSize: CACHED_CHARACTERS,
  sizeCalculation: (_document, query) => query.length,
});

/** The parser is recursive, so this comes before it. */
function checkTokens(source: Source): void {
  const lexer = new Lexer(source);
  let [tokens, nesting] = [0, 0];
  for (let { kind } = lexer.advance(); kind !== TokenKind.EOF; { kind } = lexer.advance()) {
    requireWithin('queryTokens', ++tokens);
    if (kind === TokenKind.BRACE_L || kind === TokenKind.BRACKET_L) requireWithin('nesting', ++nesting);
    if (kind === TokenKind.BRACE_R || kind === TokenKind.BRACKET_R) nesting--;
  }
}

export function refuseIfAny(errors: readonly GraphQLError[] = []): void {
  if (errors.length > 0) throw new InvalidRequest(errors);
}

export function checkDocument(schema: GraphQLSchema, query: string): CheckedDocument {
  requireWithin('queryLength', query.length);
  let found = checked.get(query);
  if (!found) {
    const source = new Source(query);
    checkTokens(source);
    const document = parse(source, { noLocation: query.split(/\r\n|[\r\n]/).length > MAX_LOCATED_LINES });
    refuseIfAny(validate(schema, document, FRAGMENT_RULES));
    found = { document, ...measure(schema, document) };
    refuseIfAny(validate(schema, document));
    checked.set(query, found);
  }
  return found;
}
