import type { Language, Text } from '../../language/text';
import { createStore } from '../api/store';

export const language = createStore<Language>(localStorage.getItem('language') === 'en' ? 'en' : 'es');

document.documentElement.lang = language.get();
language.subscribe(() => {
  localStorage.setItem('language', language.get());
  document.documentElement.lang = language.get();
});

/** Call it while rendering: a change of language renders the whole console again. */
export const t = (es: string, en: string): string => (language.get() === 'es' ? es : en);

export const say = (text: Text): string => text[language.get()];
