// Reads a GraphQL request from HTTP, within the limits.
import { promisify } from 'node:util';
import express, { type Request, type Response } from 'express';
import type { Actor } from '../../../platform/actor';
import { RegistryError } from '../../../platform/errors';
import { isActor } from '../../credentials/authenticator';
import { checkJson } from './json';
import { LARGE, LIMITS, overLimit, requireWithin } from './limits';
import type { OperationRequest } from './operation';
import type { Turn } from './turn';

const readerOf = (limit: number): ((request: Request, response: Response) => Promise<unknown>) =>
  promisify(express.text({ type: 'application/json', limit }));
const [readAny, readSmall] = [readerOf(LIMITS.requestBytes), readerOf(LARGE.requestBytes)];

function parseJson(text: string): unknown {
  checkJson(text);
  try {
    return JSON.parse(text);
  } catch (error) {
    const reason = (error as SyntaxError).message;
    throw new RegistryError('BAD_USER_INPUT', {
      es: `No se puede leer la solicitud: ${reason}`,
      en: `The request cannot be read: ${reason}`,
    });
  }
}

function fromAddress({ url }: Request): object {
  const search = new URL(url, 'http://localhost').searchParams;
  const variables = search.get('variables');
  return {
    query: search.get('query'),
    operationName: search.get('operationName'),
    variables: variables ? parseJson(variables) : null,
  };
}

/** Null when it holds no query, which Apollo goes on to refuse. Leaves the parsed body on the request. */
export async function readRequest(
  request: Request,
  response: Response,
  caller: Actor | Error,
  turn: Turn,
): Promise<OperationRequest | null> {
  const bytes = Number(request.headers['content-length']);
  // Express's reader would wait for the end of a body that it refuses.
  requireWithin('requestBytes', bytes);
  if (bytes > LARGE.requestBytes) await turn.take();
  // A large body is kept only for a known caller. Any other is told what is wrong with its token.
  await (isActor(caller) ? readAny : readSmall)(request, response).catch((error: Error & { status?: number }) => {
    if (error.status !== 413) throw error;
    throw isActor(caller) ? overLimit('requestBytes') : caller;
  });
  request.body = (request.body ? parseJson(request.body as string) : null) ?? {};
  const given = (request.method === 'GET' ? fromAddress(request) : request.body) as Partial<OperationRequest>;
  return typeof given.query === 'string' && given.query ? (given as OperationRequest) : null;
}
