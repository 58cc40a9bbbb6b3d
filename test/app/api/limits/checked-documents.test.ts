import { ApolloServer } from '@apollo/server';
import { type DocumentNode, type GraphQLResolveInfo, parse } from 'graphql';
import { checkedDocuments } from '../../../../src/app/api/limits/checked-documents';

type Context = { operation: { document: DocumentNode } };

test('each of many requests at once runs its own document, though they share a text', async () => {
  const { plugin, documentStore } = checkedDocuments();
  const isOwn = (_: unknown, __: unknown, { operation }: Context, info: GraphQLResolveInfo) =>
    info.operation === operation.document.definitions[0];
  const apollo = new ApolloServer<Context>({
    typeDefs: 'type Query { isOwn: Boolean }',
    resolvers: { Query: { isOwn } },
    documentStore,
    plugins: [plugin],
  });
  await apollo.start();
  const queries = ['{ isOwn }', '{ isOwn }', 'query Named { isOwn }', '{ isOwn }'];
  const run = (query: string) =>
    apollo.executeOperation({ query }, { contextValue: { operation: { document: parse(query) } } });
  const answers = [...(await Promise.all(queries.map(run))), await run(queries[0])];
  await apollo.stop();
  expect(answers).toMatchObject(Array(5).fill({ body: { singleResult: { data: { isOwn: true } } } }));
});
