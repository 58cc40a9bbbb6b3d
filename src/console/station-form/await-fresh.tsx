import type { UseQueryResult } from '@tanstack/react-query';
import { type ReactElement, type ReactNode, useState } from 'react';
import { Await, Failure, Loading } from '../ui/states';

interface AwaitFreshProps<Data> {
  answer: UseQueryResult<Data>;
  children: (data: Data) => ReactNode;
}

/** A form keeps the record that it opens with, so an answer left from an earlier page will not do. */
export function AwaitFresh<Data>({ answer, children }: AwaitFreshProps<Data>): ReactElement {
  const { error, refetch, isFetchedAfterMount } = answer;
  const [isOpen, setIsOpen] = useState(false);
  if (!isOpen && isFetchedAfterMount && !error) setIsOpen(true);
  if (isOpen) return <Await answer={answer}>{children}</Await>;
  return error ? <Failure error={error} onRetry={refetch} /> : <Loading />;
}
