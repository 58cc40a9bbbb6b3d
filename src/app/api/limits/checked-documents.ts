// Apollo must run the very document that was measured, and not a second parse of the same text: the cost of a list is
// kept by its node. It neither parses nor validates a document that its store has. The store is asked only by the
// query's hash, so each request leaves its document under that hash just before Apollo asks.
import type { ApolloServerPlugin, DocumentStore } from '@apollo/server';
import type { DocumentNode } from 'graphql';

interface WithDocument {
  operation?: { document: DocumentNode };
}

/** Apollo's key is a prefix for the schema, and then the query's SHA-256 in hexadecimal. */
const HASH_LENGTH = 64;

export function checkedDocuments(): { plugin: ApolloServerPlugin<WithDocument>; documentStore: DocumentStore } {
  // Requests with the same query take their documents in the order in which they left them.
  const waiting = new Map<string, (DocumentNode | undefined)[]>();
  return {
    plugin: {
      requestDidStart: () =>
        Promise.resolve({
          didResolveSource({ queryHash, contextValue }) {
            waiting.set(queryHash, [...(waiting.get(queryHash) ?? []), contextValue.operation?.document]);
            return Promise.resolve();
          },
        }),
    },
    documentStore: {
      get(key) {
        const queryHash = key.slice(-HASH_LENGTH);
        const [document, ...later] = waiting.get(queryHash) ?? [];
        if (later.length > 0) waiting.set(queryHash, later);
        else waiting.delete(queryHash);
        return Promise.resolve(document);
      },
      // `checkDocument` has the only cache.
      set: () => Promise.resolve(),
      delete: () => Promise.resolve(),
    },
  };
}
