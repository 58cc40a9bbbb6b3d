// The limits that are not settings. docs/access.md states them, and a refusal gives its key as `extensions.limit`.
import type { Text } from '../../../language/text';
import { LimitError } from '../../../platform/errors';

export const LIMITS = {
  /** Holds the largest boundary that is allowed, at full precision. */
  requestBytes: 5_000_000,
  jsonValues: 250_000,
  nesting: 64,
  queryLength: 100_000,
  queryTokens: 10_000,
  selections: 2000,
  depth: 20,
  aliases: 100,
  cost: 100_000,
  answerText: 20_000_000,
  socketOperations: 20,
  callerOperations: 200,
  callerSockets: 100,
};

/** Past these, a request waits for its caller's other large ones. */
export const LARGE = { requestBytes: 100_000, answerValues: 10_000 };

type Limit = keyof typeof LIMITS;

/** Those that close a socket must fit in the 123 bytes of its reason. */
const REFUSALS: Record<Limit, (max: number) => Text> = {
  requestBytes: (max) => ({
    es: `La solicitud supera los ${max} bytes, contando cada uso de una variable.`,
    en: `The request is over ${max} bytes, counting each use of a variable.`,
  }),
  jsonValues: (max) => ({
    es: `La solicitud tiene más de ${max} valores JSON.`,
    en: `The request has over ${max} JSON values.`,
  }),
  nesting: (max) => ({
    es: `La solicitud anida más de ${max} llaves o corchetes.`,
    en: `The request nests over ${max} braces or brackets.`,
  }),
  queryLength: (max) => ({
    es: `La consulta tiene más de ${max} caracteres; envíe los valores grandes como variables.`,
    en: `The query has over ${max} characters; send large values as variables.`,
  }),
  queryTokens: (max) => ({
    es: `La consulta tiene más de ${max} nombres, valores y signos; envíe los valores grandes como variables.`,
    en: `The query has over ${max} tokens; send large values as variables.`,
  }),
  selections: (max) => ({
    es: `La consulta tiene más de ${max} campos y fragmentos, contando cada uso de un fragmento.`,
    en: `The query has over ${max} fields and fragments, counting each use of a fragment.`,
  }),
  depth: (max) => ({
    es: `La consulta supera la profundidad de ${max} campos.`,
    en: `The query is over the depth of ${max} fields.`,
  }),
  aliases: (max) => ({ es: `La consulta tiene más de ${max} alias.`, en: `The query has over ${max} aliases.` }),
  cost: (max) => ({
    es: `El costo de la operación supera ${max}; pida páginas más pequeñas, o menos campos o cálculos.`,
    en: `The operation's cost is over ${max}; ask for smaller pages, or fewer fields or computations.`,
  }),
  answerText: (max) => ({
    es: `Los textos de la respuesta superan los ${max} caracteres; pida páginas más pequeñas, o menos campos.`,
    en: `The answer's texts are over ${max} characters; ask for smaller pages, or fewer fields.`,
  }),
  socketOperations: (max) => ({
    es: `Una conexión admite ${max} operaciones a la vez.`,
    en: `A socket takes ${max} operations at a time.`,
  }),
  callerOperations: (max) => ({
    es: `Sus conexiones admiten ${max} operaciones a la vez entre todas.`,
    en: `Your sockets take ${max} operations at a time between them.`,
  }),
  callerSockets: (max) => ({
    es: `Ya tiene ${max} conexiones abiertas.`,
    en: `You already have ${max} sockets open.`,
  }),
};

export const overLimit = (limit: Limit): LimitError => new LimitError(limit, REFUSALS[limit](LIMITS[limit]));

export function requireWithin(limit: Limit, amount: number): void {
  if (amount > LIMITS[limit]) throw overLimit(limit);
}
