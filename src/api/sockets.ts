// GraphQL over WebSocket, by the graphql-transport-ws protocol.
import type http from 'node:http';
import { GraphQLError, type GraphQLFormattedError, parse, validate } from 'graphql';
import { CloseCode, type Context as SocketContext } from 'graphql-ws';
import { type Extra, useServer } from 'graphql-ws/use/ws';
import { WebSocketServer } from 'ws';
import { type Authenticator, RECHECK_MS } from '../credentials/authenticator';
import { Context } from '../graphql/context';
import type { Language } from '../language/text';
import type { Actor } from '../platform/actor';
import { RegistryError } from '../platform/errors';
import type { Service } from '../platform/jobs';
import type { Runtime } from '../platform/runtime';
import { formatError, languageOf } from './errors';
import { MAX_REQUEST_BYTES } from './graphql-route';
import { registrySchema } from './schema';

export const MAX_SUBSCRIPTIONS_PER_SOCKET = 20;

type Connection = SocketContext<Record<string, unknown> | undefined, Extra>;

/** Browsers cannot set a socket's headers, so they come in its first message too. */
function headerOf({ connectionParams, extra }: Connection, name: string): unknown {
  return (
    Object.entries(connectionParams ?? {}).find(([key]) => key.toLowerCase() === name)?.[1] ??
    extra.request.headers[name]
  );
}

const languageFor = (connection: Connection): Language => languageOf(headerOf(connection, 'accept-language'));

export function startSockets(server: http.Server, runtime: Runtime, authenticator: Authenticator): Service {
  const schema = registrySchema();
  const authenticate = (connection: Connection): Promise<Actor> =>
    authenticator.authenticate(headerOf(connection, 'authorization'));
  const format = (connection: Connection, errors: readonly GraphQLError[]): GraphQLFormattedError[] =>
    errors.map((error) => formatError(error, languageFor(connection), runtime.log));

  /** A token may be revoked, or expire, while its socket is open. */
  function watchToken(connection: Connection): void {
    const { socket } = connection.extra;
    const timer = setInterval(() => {
      authenticate(connection).catch((error: unknown) => {
        if (error instanceof RegistryError)
          socket.close(CloseCode.Forbidden, error.text[languageFor(connection)].slice(0, 60));
      });
    }, RECHECK_MS / 2);
    if (socket.readyState === socket.CLOSED) clearInterval(timer);
    socket.once('close', () => clearInterval(timer));
  }

  const sockets = new WebSocketServer({ server, path: '/graphql', maxPayload: MAX_REQUEST_BYTES });
  const service = useServer(
    {
      async onConnect(connection) {
        const isKnown = await authenticate(connection).then(Boolean, () => false);
        if (isKnown) watchToken(connection);
        return isKnown;
      },
      async onSubscribe(connection, _id, { query, variables, operationName }) {
        try {
          if (Object.keys(connection.subscriptions).length > MAX_SUBSCRIPTIONS_PER_SOCKET) {
            throw new RegistryError('LIMIT_EXCEEDED', {
              es: `Una conexión admite ${MAX_SUBSCRIPTIONS_PER_SOCKET} operaciones a la vez.`,
              en: `A socket takes ${MAX_SUBSCRIPTIONS_PER_SOCKET} operations at a time.`,
            });
          }
          const contextValue = new Context(runtime, await authenticate(connection), languageFor(connection));
          const document = parse(query);
          const errors = validate(schema, document);
          return errors.length > 0
            ? errors
            : { schema, document, operationName, variableValues: variables, contextValue };
        } catch (error) {
          const extensions = { code: 'INTERNAL_SERVER_ERROR' };
          return [
            error instanceof GraphQLError ? error : new GraphQLError('', { originalError: error as Error, extensions }),
          ];
        }
      },
      onNext: (connection, _id, _payload, _args, { data, errors }) => ({
        data,
        ...(errors && { errors: format(connection, errors) }),
      }),
      onError: (connection, _id, _payload, errors) => format(connection, errors),
    },
    sockets,
  );
  return { stop: async () => service.dispose() };
}
