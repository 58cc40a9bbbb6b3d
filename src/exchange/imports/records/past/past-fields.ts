// The columns that tell what has happened since a licence was granted.
import { DEADLINE_COLUMNS, DEADLINE_FIELDS } from './deadline-fields';
import { MEASUREMENT_FIELDS, MULTIPLEX_FIELDS } from './signal-fields';

/** Those that may stand beside a licence's own columns. */
export const PAST_COLUMNS = DEADLINE_COLUMNS;

export const PAST_FIELDS = {
  ...PAST_COLUMNS,
  ...DEADLINE_FIELDS,
  ...MULTIPLEX_FIELDS,
  ...MEASUREMENT_FIELDS,
  /** What such a sheet repeats for its reader. */
  forReference: {
    header: 'Solo de referencia',
    aliases: 'titular, operador, razón social, último día',
    read: () => undefined,
  },
};
