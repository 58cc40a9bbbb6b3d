import { keepPreviousData, QueryClient, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { print } from 'graphql/language/printer';
import { language } from '../text/language';
import { ApiError, request } from './client';
import type { TadaDocumentNode } from './graphql';
import { session } from './session';

export const answers = new QueryClient({
  defaultOptions: {
    queries: {
      retry: (failures, error) => failures < 2 && error instanceof ApiError && error.code === 'UNREACHABLE',
      refetchOnWindowFocus: false,
      // A registry on the local network answers although the browser says that it is offline.
      networkMode: 'always',
      gcTime: 30_000,
    },
  },
});

// One person's answers must not be shown to the next.
session.subscribe(() => answers.clear());

const POLL_MS = 2000;

export interface AskOptions<Data> {
  /** Set it to false to wait, as for an input that is not complete. */
  isEnabled?: boolean;
  /** Set it to false for an answer that is costly, or that no event changes. */
  isLive?: boolean;
  /** Shows the last answer while one for new variables loads. */
  keepsPrevious?: boolean;
  /** Asks again for as long as this holds, for work whose end sends no event. */
  pollsWhile?: (data: Data) => boolean;
}

/** Asks a query, and again whenever the registry changes. */
export function useAsk<Data, Variables>(
  document: TadaDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  { isEnabled = true, isLive = true, keepsPrevious = false, pollsWhile }: AskOptions<NoInfer<Data>> = {},
): UseQueryResult<Data> {
  return useQuery({
    queryKey: [isLive ? 'live' : 'still', language.get(), print(document), variables],
    queryFn: ({ signal }) => request(document, variables, signal),
    enabled: isEnabled,
    refetchInterval: ({ state: { data } }) => (data && pollsWhile?.(data) ? POLL_MS : false),
    placeholderData: keepsPrevious ? keepPreviousData : undefined,
  });
}

export const refresh = (): Promise<void> => answers.invalidateQueries({ queryKey: ['live'] });

/** Sends a mutation, and brings the page up to date, also after a CONFLICT. */
export function mutate<Data, Variables>(
  document: TadaDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
): Promise<Data> {
  return request(document, variables).finally(refresh);
}
