import { createClient } from 'graphql-ws';
import { WebSocket } from 'ws';
import type { Client } from './client';
import { newLicense, newLicensee } from './records';
import type { TestRegistry } from './registry';

export const SUBMIT = `mutation ($input: RegistrationInput!, $key: String) {
  submitRegistration(input: $input, idempotencyKey: $key) { id status filingNumber receivedAt }
}`;

/** A licensee with a licence, and its portal's client. */
export async function newOperator(registry: TestRegistry, license = {}, licensee = {}) {
  const licenseeId = await newLicensee(registry.officer, licensee);
  const licenseId = await newLicense(registry.officer, { licenseeId, ...license });
  return { licenseeId, licenseId, portal: registry.as('operator', licenseeId) };
}

export const submit = async (client: Client, input: object): Promise<string> =>
  (await client.get(SUBMIT, { input })).id;

export const draft = async (client: Client, input: object): Promise<string> =>
  (await client.get('mutation ($input: RegistrationInput!) { draftRegistration(input: $input) { id } }', { input })).id;

export const stepOf = (name: string, id: string, more = '') =>
  `mutation { ${name}Registration(id: ${id} ${more}) { status station { id } } }`;

export async function upload(client: Client, query: Record<string, string>, body: any, init: RequestInit = {}) {
  const response = await client.fetch(`/documents?${new URLSearchParams(query)}`, { method: 'POST', body, ...init });
  return { status: response.status, ...((await response.json()) as any) };
}

/** Collects what a subscription delivers over a real WebSocket. */
export async function subscribe(client: Client, query: string, variables?: Record<string, unknown>) {
  const connectionParams = { Authorization: `Bearer ${await client.token()}` };
  const socket = createClient({
    url: `${client.url.replace('http', 'ws')}/graphql`,
    webSocketImpl: WebSocket,
    connectionParams,
    retryAttempts: 0,
  });
  const followed = { results: [] as any[], failure: undefined as any, close: () => socket.dispose() };
  socket.subscribe(
    { query, variables },
    { next: (result) => followed.results.push(result), error: (error) => (followed.failure = error), complete() {} },
  );
  return followed;
}
