import { ApolloServer, type ApolloServerPlugin } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { expressMiddleware } from '@as-integrations/express5';
import express, { type RequestHandler } from 'express';
import type { Authenticator } from '../credentials/authenticator';
import { Context } from '../graphql/context';
import type { Service } from '../platform/jobs';
import type { Runtime } from '../platform/runtime';
import { formatError, HTTP_STATUSES, languageOf } from './errors';
import { registrySchema } from './schema';

/** Holds the largest boundary that is allowed, at full precision. */
export const MAX_REQUEST_BYTES = 5_000_000;

/** Apollo's own formatter does not get the request, and so cannot know its language. */
const speakCallersLanguage: ApolloServerPlugin<Context> = {
  requestDidStart: () =>
    Promise.resolve({
      willSendResponse({ errors, response, contextValue: { language, runtime } }) {
        if (errors && response.body.kind === 'single') {
          const formatted = errors.map((error) => formatError(error, language, runtime.log));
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

export async function startGraphqlRoute(
  runtime: Runtime,
  authenticator: Authenticator,
): Promise<Service & { handlers: RequestHandler[] }> {
  const apollo = new ApolloServer<Context>({
    schema: registrySchema(),
    // The schema is public, and the data is not.
    introspection: true,
    includeStacktraceInErrorResponses: false,
    persistedQueries: false,
    stopOnTerminationSignals: false,
    logger: runtime.log,
    formatError: ({ message }) => ({ message, extensions: { code: 'BAD_USER_INPUT' } }),
    plugins: [
      speakCallersLanguage,
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  const execute = expressMiddleware(apollo, {
    async context({ req: { headers } }) {
      const caller = await authenticator.authenticate(headers.authorization).catch((error: Error) => error);
      return new Context(runtime, caller, languageOf(headers['accept-language']));
    },
  });
  const defaultBody: RequestHandler = (request, _response, next) => {
    request.body ??= {};
    next();
  };
  return { handlers: [express.json({ limit: MAX_REQUEST_BYTES }), defaultBody, execute], stop: () => apollo.stop() };
}
