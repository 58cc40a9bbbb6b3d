// Joins ws to graphql-ws. The latter's own adapter parses a message before it can be checked, and logs to the console.
import type http from 'node:http';
import { CloseCode, handleProtocols, type Server } from 'graphql-ws';
import { WebSocket, WebSocketServer } from 'ws';
import type { Language } from '../../../language/text';
import { LimitError } from '../../../platform/errors';
import type { Service } from '../../../platform/jobs/jobs';
import type { Logger } from '../../../platform/logger';
import { languageOf } from '../errors';
import { checkJson } from './json';
import { LIMITS, overLimit } from './limits';

const GOING_AWAY = 1001;
const TOO_BIG = 1009;
const KEEP_ALIVE_MS = 12_000;

export class Socket extends WebSocket {
  language: Language = 'es';

  /** ws closes on a message that is too large, and gives no reason. */
  override close(code?: number, reason?: string | Buffer): void {
    super.close(code, reason ?? (code === TOO_BIG ? overLimit('requestBytes').text[this.language] : undefined));
  }
}

export interface Extra {
  socket: Socket;
  request: http.IncomingMessage;
}

/** Drops a client that is gone, or that has stopped reading. */
function keepAlive(socket: Socket): void {
  let hasAnswered = true;
  const timer = setInterval(() => {
    if (!hasAnswered) return socket.terminate();
    hasAnswered = false;
    socket.ping();
  }, KEEP_ALIVE_MS);
  socket.on('pong', () => (hasAnswered = true)).once('close', () => clearInterval(timer));
}

export function serveSockets(server: http.Server, graphql: Server<Extra>, log: Logger): Service {
  const sockets = new WebSocketServer<typeof Socket>({
    server,
    path: '/graphql',
    maxPayload: LIMITS.requestBytes,
    handleProtocols,
    WebSocket: Socket,
  });
  sockets.on('error', (err) => log.error({ err }, 'The socket server failed'));
  sockets.on('connection', (socket, request) => {
    const report = (err: unknown): void => log.debug({ err }, 'A socket failed');
    const fail = (err: unknown): void => {
      if (err instanceof LimitError) return socket.close(TOO_BIG, err.text[socket.language]);
      log.error({ err }, 'A message on a socket failed');
      socket.close(CloseCode.InternalServerError, 'Internal server error');
    };
    const send = (data: string): Promise<void> => new Promise((resolve) => socket.send(data, () => resolve()));
    socket.language = languageOf(request.headers['accept-language']);
    keepAlive(socket);
    const closed = graphql.opened(
      {
        protocol: socket.protocol,
        send,
        close: (code, reason) => socket.close(code, reason),
        // The default echoes the payload, which would pile up for a client that does not read.
        onPing: () => send('{"type":"pong"}'),
        onMessage(handle) {
          const receive = async (text: string): Promise<void> => {
            checkJson(text);
            await handle(text);
          };
          socket.on('message', (data: Buffer) => {
            if (socket.readyState === socket.OPEN) receive(data.toString()).catch(fail);
          });
        },
      },
      { socket, request },
    );
    socket.on('error', report).once('close', (code, reason) => void closed(code, reason.toString()).catch(report));
  });
  return {
    stop() {
      for (const socket of sockets.clients) socket.close(GOING_AWAY, 'Going away');
      return new Promise((resolve) => sockets.close(() => resolve()));
    },
  };
}
