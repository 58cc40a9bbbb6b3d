// What an office calls each kind of obligation.
import { refuse, wordsOf } from '../../../../language/typed-text';
import { OBLIGATION_KINDS } from '../../../../language/vocabulary';
import { DUTIES, ObligationKind } from '../../../../regulation/obligations';

export const KINDS = Object.values(ObligationKind);

const SYNONYMS: Partial<Record<ObligationKind, string[]>> = {
  COVERAGE: ['cobertura total', 'cobertura del área', 'cobertura del área de servicio', 'cobertura completa'],
  EWBS: ['alerta temprana', 'alerta de emergencia', 'sistema de alerta', 'sistema de alerta temprana', 'early warning'],
  GINGA: ['interactividad', 'interactivity', 'middleware'],
  EPG: ['guía electrónica', 'guía de programación', 'guía de programas', 'guía electrónica de programación'],
  ONE_SEG: ['oneseg', '1seg', '1 seg', 'señal móvil', 'tv móvil', 'mobile signal'],
};

/** As a header has it: `EWBS`, out of `Alerta de emergencia (EWBS)`. */
export const shortNameOf = (kind: ObligationKind): string => OBLIGATION_KINDS[kind].es.replace(/.*\((.*)\)/, '$1');

export function namesOfKind(kind: ObligationKind): string[] {
  const [{ name, article }, label] = [DUTIES[kind], OBLIGATION_KINDS[kind]];
  const articles = ['art', 'artículo', 'article'].map((word) => `${word} ${article}`);
  const names = [shortNameOf(kind), kind, label.es, label.en, name.es, name.en, ...(SYNONYMS[kind] ?? []), ...articles];
  return [...new Set(names.map(wordsOf))];
}

const NAMES = KINDS.map((kind) => ({ kind, names: namesOfKind(kind) }));

/** Those that a text names, as `Implementación del EWBS (Art. 20)` does. A number alone is an article. */
export function kindsNamedIn(text: string): ObligationKind[] {
  const words = ` ${wordsOf(text)
    .replace(/^\d+$/, 'art $&')
    .replace(/\bart(?=\d)/, 'art ')} `;
  return NAMES.filter(({ names }) => names.some((name) => words.includes(` ${name} `))).map(({ kind }) => kind);
}

export function readObligationKind(cell: unknown): ObligationKind {
  // These name an obligation too, and meeting them is not meeting it.
  if (/\b(cronogramas?|hitos?|etapas?|fases?|parcial|schedules?|milestones?)\b|(?<!100 ?)%/i.test(String(cell))) {
    refuse(cell, {
      es: 'es un cronograma o una parte de una obligación, y solo se importan obligaciones enteras',
      en: 'is a schedule or a part of an obligation, and only whole obligations are imported',
    });
  }
  const kinds = kindsNamedIn(String(cell));
  if (kinds.length === 1) return kinds[0];
  const list = KINDS.map((kind) => `${shortNameOf(kind)} (Art. ${DUTIES[kind].article})`).join(', ');
  return refuse(cell, { es: `debe nombrar una sola de: ${list}`, en: `must name just one of: ${list}` });
}
