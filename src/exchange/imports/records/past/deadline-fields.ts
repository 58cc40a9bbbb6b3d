// The columns about deadlines: a set for each kind of obligation beside a licence, and those of their own sheet.
import type { ObligationKind } from '../../../../regulation/obligations';
import { date, type Field, text } from '../field-kinds';
import { readExtended, readMetOn, readStanding } from './deadline-cells';
import { KINDS, namesOfKind, readObligationKind, shortNameOf } from './obligation-names';

const EXTENSION = ['prórroga', 'ampliación', 'ampliación de plazo', 'extension'];
const RESOLUTION = ['resolución', 'rar', 'número resolución', 'número rar', 'resolution'];

/** What can be said of one obligation. */
export const DEADLINE_FACTS = {
  standing: { header: 'Estado', aliases: 'status, situación, estado de cumplimiento, cumple', read: readStanding },
  met: {
    header: 'Cumplida el',
    aliases:
      'cumplido, cumplió, cumplimiento, implementado, implementada, instalado, met, met on, fulfilled, fulfilled on',
    read: readMetOn,
  },
  metOn: {
    header: 'Fecha de cumplimiento',
    aliases: 'fecha cumplida, fecha cumplido, fecha de implementación, fecha de instalación, date met, fulfilment date',
    read: readMetOn,
  },
  statedDueOn: date(
    'Vencimiento',
    'vence, plazo, fecha de vencimiento, fecha límite, plazo límite, plazo legal, due, due on, due date, deadline',
  ),
  extension: {
    header: 'Ampliaciones',
    aliases: [...EXTENSION, 'prórrogas', 'plazo ampliado', 'extensions'].join(),
    read: readExtended,
  },
  newDueOn: {
    header: 'Nuevo plazo',
    aliases: [
      'nuevo vencimiento, nueva fecha, nueva fecha límite, new deadline, new due date, extended to, extended until',
      ...['prórroga', 'ampliación', 'prorrogado', 'prorrogada', 'ampliado', 'ampliada'].map((word) => `${word} hasta`),
    ].join(),
    read: readExtended,
  },
  resolution: text(
    'Resolución',
    [
      ...RESOLUTION,
      ...RESOLUTION.flatMap((word) => EXTENSION.flatMap((of) => [`${word} ${of}`, `${of} ${word}`])),
    ].join(),
  ),
};

export type Fact = keyof typeof DEADLINE_FACTS;

export const DEADLINE_FIELDS = {
  ...DEADLINE_FACTS,
  obligation: {
    header: 'Obligación',
    aliases: 'obligaciones, tipo de obligación, compromiso, requisito, obligation, duty',
    read: readObligationKind,
  },
  article: { header: 'Artículo', aliases: 'art, article', read: readObligationKind },
  originalDueOn: date('Vencimiento original', 'plazo original, original due date'),
  grounds: text('Motivo', 'observaciones, observación, obs, nota, respaldo, reason, remarks'),
};

type Columns = { [Name in Fact as `${Name}${ObligationKind}`]: (typeof DEADLINE_FACTS)[Name] } & {
  [Kind in ObligationKind as `bare${Kind}`]: typeof DEADLINE_FACTS.standing;
};

function columnsOf(kind: ObligationKind): [string, Field][] {
  const names = namesOfKind(kind);
  const facts = Object.entries(DEADLINE_FACTS).map(([fact, field]: [string, Field]): [string, Field] => {
    const words = [field.header, ...field.aliases.split(',')];
    const aliases = names.flatMap((name) => words.flatMap((word) => [`${word} ${name}`, `${name} ${word}`]));
    return [fact + kind, { ...field, header: `${field.header} ${shortNameOf(kind)}`, aliases: aliases.join() }];
  });
  // `Cobertura` alone is the service area's type of coverage.
  const bare = names.flatMap((name) => [
    `fecha ${name}`,
    `${name} fecha`,
    ...(/^(cobertura|coverage)$/.test(name) ? [] : [name]),
  ]);
  return [
    ...facts,
    [`bare${kind}`, { header: `Obligación ${shortNameOf(kind)}`, aliases: bare.join(), read: readStanding }],
  ];
}

/** `metOnEWBS` is `Fecha de cumplimiento EWBS`, and `bareEWBS` is `EWBS` alone. */
export const DEADLINE_COLUMNS = Object.fromEntries(KINDS.flatMap(columnsOf)) as Columns;
