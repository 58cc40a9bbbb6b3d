// What shows instead of data, or beside it: loading, empty, failed and notices.
import type { UseQueryResult } from '@tanstack/react-query';
import type { PropsWithChildren, ReactElement, ReactNode } from 'react';
import { refresh } from '../api/hooks';
import { t } from '../text/language';

export type Tone = 'good' | 'bad' | 'warning' | 'waiting' | 'neutral';

/** Each tone has a shape too, so that nothing rests on colour. */
export function ToneIcon({ tone }: { tone: Tone }): ReactElement {
  const paths: Record<Tone, string> = {
    good: 'M3 8.5l3.2 3.2L13 4.8',
    bad: 'M4 4l8 8M12 4l-8 8',
    warning: 'M8 2.2l6.3 11.3H1.7zM8 6.8v2.6M8 11.4v.1',
    waiting: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M8 5v3.2l2 1.3',
    neutral: 'M4 8h8',
  };
  return (
    <svg className="tone-icon" viewBox="0 0 16 16" aria-hidden>
      <path d={paths[tone]} />
    </svg>
  );
}

export function Badge({ tone, children }: PropsWithChildren<{ tone: Tone }>): ReactElement {
  return (
    <span className={`badge ${tone}`}>
      <ToneIcon tone={tone} />
      {children}
    </span>
  );
}

export function Notice({ tone, children }: PropsWithChildren<{ tone: Tone }>): ReactElement {
  return (
    <div className={`notice ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      {tone !== 'neutral' && <ToneIcon tone={tone} />}
      <div>{children}</div>
    </div>
  );
}

export function Loading({ children }: PropsWithChildren): ReactElement {
  return (
    <p className="loading" role="status">
      {children ?? t('Cargando…', 'Loading…')}
    </p>
  );
}

export function Empty({ children }: PropsWithChildren): ReactElement {
  return <div className="empty">{children}</div>;
}

export function Failure({ error, onRetry }: { error: Error; onRetry?: () => unknown }): ReactElement {
  return (
    <Notice tone="bad">
      {error.message}{' '}
      {onRetry && (
        <button type="button" className="link" onClick={() => void onRetry()}>
          {t('Reintentar', 'Try again')}
        </button>
      )}
    </Notice>
  );
}

interface AwaitProps<Data> {
  answer: UseQueryResult<Data>;
  children: (data: Data) => ReactNode;
  isQuietWhenStale?: boolean;
}

/** Shows an answer once it comes. If a refresh fails the last one stays, under the error, and so does a form in it. */
export function Await<Data>({ answer, children, isQuietWhenStale }: AwaitProps<Data>): ReactElement {
  const { data, error, refetch } = answer;
  // Whatever else is on the page has likely failed too.
  const retry = (): unknown => Promise.all([refresh(), refetch({ cancelRefetch: false })]);
  if (data === undefined) return error ? <Failure error={error} onRetry={retry} /> : <Loading />;
  return (
    <>
      {error && !isQuietWhenStale && <Failure error={error} onRetry={retry} />}
      {children(data)}
    </>
  );
}
