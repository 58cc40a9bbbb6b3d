// The columns that tell what has happened since a licence was granted.

/** Those that may stand beside a licence's own columns. */
export const PAST_COLUMNS = {};

export const PAST_FIELDS = { ...PAST_COLUMNS };
