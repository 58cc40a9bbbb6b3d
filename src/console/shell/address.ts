// The console's pages live in the address's fragment, as #/stations/7?tab=history, where no API route can meet them.
import { useSyncExternalStore } from 'react';

function subscribe(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

const readPath = (): string => location.hash.slice(1).split('?')[0] || '/';
const readSearch = (): string => location.hash.split('?').slice(1).join('?');

export function navigate(to: string, { replace = false } = {}): void {
  history[replace ? 'replaceState' : 'pushState'](null, '', `#${to}`);
  dispatchEvent(new HashChangeEvent('hashchange'));
}

export const useFragmentPath = (): [string, typeof navigate] => [useSyncExternalStore(subscribe, readPath), navigate];
export const useFragmentSearch = (): string => useSyncExternalStore(subscribe, readSearch);

/** Changes some of the address's parameters. An empty one is dropped. */
export function setParameters(changes: Record<string, string | null>): void {
  const parameters = new URLSearchParams(readSearch());
  for (const [name, value] of Object.entries(changes)) {
    if (value) parameters.set(name, value);
    else parameters.delete(name);
  }
  const search = String(parameters).replaceAll('%2C', ',');
  navigate(readPath() + (search && `?${search}`), { replace: true });
}

/** State that the address keeps, such as a filter or a tab. It is '' when absent. */
export function useParameter(name: string): [string, (value: string) => void] {
  return [new URLSearchParams(useFragmentSearch()).get(name) ?? '', (value) => setParameters({ [name]: value })];
}

/** Likewise, for one of a table's keys. Anything else in the address counts as absent. */
export function useChoiceParameter<Key extends string>(
  name: string,
  choices: Record<Key, unknown>,
): [Key | null, (value: string) => void] {
  const [value, setValue] = useParameter(name);
  return [Object.hasOwn(choices, value) ? (value as Key) : null, setValue];
}
