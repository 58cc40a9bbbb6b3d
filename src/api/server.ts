import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import cors from 'cors';
import express, { type ErrorRequestHandler, type Router } from 'express';
import { Authenticator } from '../credentials/authenticator';
import { messageOf, RegistryError, SetupError } from '../platform/errors';
import type { Service } from '../platform/jobs';
import type { Runtime } from '../platform/runtime';
import { calendarRoutes } from './calendar-routes';
import { consoleRoutes } from './console-routes';
import { documentRoutes } from './document-routes';
import { formatError, HTTP_STATUSES, languageOf } from './errors';
import { exportRoutes } from './export-routes';
import { graphiqlRoutes } from './graphiql';
import { startGraphqlRoute } from './graphql-route';
import { authorizer } from './http';
import { importRoutes } from './import-routes';
import { mapRoutes } from './map-routes';
import { reportRoutes } from './report-routes';
import { startSockets } from './sockets';

const DRAIN_LIMIT_MS = 5000;

function healthRoutes(runtime: Runtime): Router {
  return express
    .Router()
    .get('/healthz', (_request, response) => void response.json({ status: 'ok' }))
    .get('/readyz', async (_request, response) => {
      const isReady = await runtime.manager.query('SELECT 1').then(Boolean, () => false);
      response.status(isReady ? 200 : 503).json({ status: isReady ? 'ok' : 'the database does not answer' });
    });
}

/** Express and its body parser mark a client's mistake with an HTTP status. */
function asRegistryError(error: unknown): unknown {
  const { status = 500, limit } = error as { status?: number; limit?: number };
  if (status === 413) {
    return new RegistryError('LIMIT_EXCEEDED', {
      es: `La solicitud supera los ${limit} bytes.`,
      en: `The request is over ${limit} bytes.`,
    });
  }
  if (status >= 500) return error;
  const reason = messageOf(error);
  return new RegistryError('BAD_USER_INPUT', {
    es: `No se puede leer la solicitud: ${reason}`,
    en: `The request cannot be read: ${reason}`,
  });
}

function errorHandler({ log }: Runtime): ErrorRequestHandler {
  return (thrown, request, response, next) => {
    if (response.headersSent) return next(thrown);
    const error = asRegistryError(thrown);
    response
      .status(error instanceof RegistryError ? HTTP_STATUSES[error.code] : 500)
      .json({ errors: [formatError(error, languageOf(request.get('accept-language')), log)] });
  };
}

async function listen(server: http.Server, { config: { PORT, HOST } }: Runtime): Promise<string> {
  await once(server.listen(PORT, HOST), 'listening').catch((error: unknown) => {
    throw new SetupError(`Cannot listen on ${HOST}:${PORT}; set another PORT or HOST. (${messageOf(error)})`);
  });
  return `http://${HOST.includes(':') ? `[${HOST}]` : HOST}:${(server.address() as AddressInfo).port}`;
}

export async function startApi(runtime: Runtime): Promise<Service & { url: string }> {
  const authenticator = new Authenticator(runtime);
  const authorize = authorizer(runtime, authenticator);
  const graphql = await startGraphqlRoute(runtime, authenticator);
  const app = express()
    .disable('x-powered-by')
    .disable('etag')
    .use((_request, response, next) => {
      response.set({ 'x-content-type-options': 'nosniff', 'cache-control': 'no-store' });
      next();
    })
    .use(
      cors({
        origin: runtime.config.CORS_ORIGINS,
        exposedHeaders: ['content-disposition', 'location', 'repr-digest'],
        maxAge: 600,
      }),
    )
    .use(
      healthRoutes(runtime),
      consoleRoutes(runtime.config),
      graphiqlRoutes(),
      documentRoutes(authorize),
      calendarRoutes(authorize),
      importRoutes(authorize),
      exportRoutes(authorize),
      reportRoutes(authorize),
      mapRoutes(authorize),
    )
    .all('/graphql', ...graphql.handlers)
    .use(errorHandler(runtime));

  const server = http.createServer(app);
  const url = await listen(server, runtime);
  const sockets = startSockets(server, runtime, authenticator);
  return {
    url,
    async stop() {
      const cutOff = setTimeout(() => server.closeAllConnections(), DRAIN_LIMIT_MS);
      await Promise.all([new Promise((resolve) => server.close(resolve)), sockets.stop()]);
      clearTimeout(cutOff);
      await graphql.stop();
    },
  };
}
