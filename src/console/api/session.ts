// The token lasts as long as the tab, and is sent only in headers.
import { createStore } from './store';

export interface Session {
  token: string | null;
  /** Why the server turned the last token down. */
  refusal?: string;
}

export const session = createStore<Session>({ token: sessionStorage.getItem('token') });

export function signIn(token: string): void {
  sessionStorage.setItem('token', token);
  session.set({ token });
}

export function signOut(refusal?: string): void {
  sessionStorage.removeItem('token');
  session.set({ token: null, refusal });
}

/** Browsers never send a fragment to a server. The token is then taken out of the address and the history. */
export function adoptTokenInAddress(): void {
  const token = /^#token=([\w.-]+)$/.exec(location.hash)?.[1];
  if (!token) return;
  location.replace('#/');
  signIn(token);
}
