import { ApolloServer, type ApolloServerPlugin } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { expressMiddleware } from '@as-integrations/express5';
import type { RequestHandler } from 'express';
import { GraphQLError } from 'graphql';
import { LimitError } from '../../platform/errors';
import { Context } from '../../platform/graphql/context';
import type { Service } from '../../platform/jobs/jobs';
import type { Runtime } from '../../platform/runtime';
import type { Authenticator } from '../credentials/authenticator';
import { REQUEST_ID } from '../monitoring/requests';
import { formatErrors, HTTP_STATUSES, languageOf } from './errors';
import { admitRequest } from './http';
import { InvalidRequest } from './limits/check-query';
import { checkedDocuments } from './limits/checked-documents';
import { type MeteredContext, meteredSchema } from './limits/meter';
import { Operation } from './limits/operation';
import { readRequest } from './limits/request';
import { Turn } from './limits/turn';

/** Apollo's own formatter does not get the request, and so cannot know its language. */
const speakCallersLanguage: ApolloServerPlugin<MeteredContext> = {
  requestDidStart: () =>
    Promise.resolve({
      willSendResponse({ errors, response, contextValue: context }) {
        const { language, operation } = context;
        if (response.body.kind !== 'single') return Promise.resolve();
        const refusal = operation?.refusalOfAnswer(response.body.singleResult.data);
        if (refusal)
          response.body.singleResult = { data: null, errors: formatErrors([refusal], language, context.log) };
        else if (errors) {
          const formatted = formatErrors(errors, language, context.log);
          response.body.singleResult.errors = formatted;
          if (formatted.some(({ extensions }) => extensions?.code === 'UNAUTHENTICATED')) {
            response.http.status = HTTP_STATUSES.UNAUTHENTICATED;
            response.http.headers.set('www-authenticate', 'Bearer');
          }
        }
        return Promise.resolve();
      },
    }),
};

/** The errors of a query that may not run. Any other failure is left to the server's own handler. */
function faultsOfQuery(error: unknown): readonly unknown[] {
  if (error instanceof InvalidRequest) return error.errors;
  const isOfQuery = error instanceof LimitError && error.limit !== 'requestBytes';
  if (isOfQuery || error instanceof GraphQLError) return [error];
  throw error;
}

export async function startGraphqlRoute(
  runtime: Runtime,
  authenticator: Authenticator,
): Promise<Service & { handlers: RequestHandler[] }> {
  runtime.database.limitStatements(runtime.config.STATEMENT_LIMIT_MS);
  const schema = meteredSchema();
  const { documentStore, plugin: runCheckedDocument } = checkedDocuments();
  const apollo = new ApolloServer<MeteredContext>({
    schema,
    documentStore,
    // The schema is public, and the data is not.
    introspection: true,
    includeStacktraceInErrorResponses: false,
    persistedQueries: false,
    stopOnTerminationSignals: false,
    logger: runtime.log,
    formatError: ({ message }) => ({ message, extensions: { code: 'BAD_USER_INPUT' } }),
    plugins: [
      runCheckedDocument,
      speakCallersLanguage,
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  const execute = expressMiddleware(apollo, {
    context: ({ res }) => Promise.resolve(res.locals.context as MeteredContext),
  });

  const answer: RequestHandler = async (request, response, next) => {
    const language = languageOf(request.headers['accept-language']);
    const caller = await admitRequest(authenticator, request);
    const context = new Context(runtime, caller, language, request.get(REQUEST_ID));
    const turn = new Turn(caller);
    try {
      const given = await readRequest(request, response, caller, turn);
      const operation = given ? new Operation(schema, given, turn) : undefined;
      response.locals.context = Object.assign(context, { operation });
      if (operation?.isLarge) await turn.take();
      await execute(request, response, next);
    } catch (error) {
      const errors = formatErrors(faultsOfQuery(error), language, context.log);
      response.status(HTTP_STATUSES.BAD_USER_INPUT).json({ errors });
    } finally {
      turn.end();
    }
  };
  return { handlers: [answer], stop: () => apollo.stop() };
}
