import { once } from 'node:events';
import { WebSocket } from 'ws';
import type { Client } from '../../../support/client';
import { eventually } from '../../../support/servers';

export const times = (count: number, text: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => text(index)).join(' ');

export const aliased = (count: number, field: string) => times(count, (index) => `a${index}: ${field}`);

export const post = (client: Client, body: string | Buffer, headers = {}) =>
  client.fetch('/graphql', { method: 'POST', headers: { 'content-type': 'application/json', ...headers }, body });

/** Speaks graphql-transport-ws by hand, so that it can also send what a library would not. */
export async function openSocket(client: Client, language = 'en') {
  const socket = new WebSocket(`${client.url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws');
  const messages: any[] = [];
  socket.on('message', (data) => messages.push(JSON.parse(String(data)))).on('error', () => undefined);
  const closed = new Promise<{ code: number; reason: string }>((resolve) =>
    socket.on('close', (code, reason) => resolve({ code, reason: String(reason) })),
  );
  const send = (message: object | string) =>
    socket.send(typeof message === 'string' ? message : JSON.stringify(message));
  await once(socket, 'open');
  const payload = { authorization: `Bearer ${await client.token()}`, 'accept-language': language };
  send({ type: 'connection_init', payload });
  await Promise.race([once(socket, 'message'), closed]);
  let lastId = 0;
  const start = (query: string, variables?: object) => {
    send({ type: 'subscribe', id: String(++lastId), payload: { query, variables } });
    return String(lastId);
  };
  return {
    messages,
    closed,
    send,
    start,
    async ask(query: string, variables?: object) {
      const id = start(query, variables);
      const { type, payload } = await eventually(() => messages.find((message) => message.id === id));
      return type === 'error' ? { errors: payload } : payload;
    },
    close() {
      socket.close();
      return closed;
    },
  };
}

export const limitOf = ({ errors }: { errors?: any[] }) => errors?.[0].extensions.limit ?? errors?.[0].message;
