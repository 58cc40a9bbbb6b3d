import { numberWith } from '../../../../language/read-number';
import type { Text } from '../../../../language/text';
import { describeEnum } from '../../../../platform/graphql/decorators';
import { FileError } from '../../importer';

export const DIPOLE_GAIN_DBI = 2.15;

export enum PatternFormat {
  MSI_PLANET = 'MSI_PLANET',
  RADIO_MOBILE = 'RADIO_MOBILE',
  TABLE = 'TABLE',
}

describeEnum(PatternFormat, 'PatternFormat', 'The kinds of antenna pattern file.', {
  MSI_PLANET: 'MSI Planet: a header, and a HORIZONTAL block of azimuths and attenuations.',
  RADIO_MOBILE: "Radio Mobile's .ant: a line for each degree.",
  TABLE: 'Two columns: azimuth and value.',
});

export enum PatternUnit {
  DB = 'DB',
  DBD = 'DBD',
  DBI = 'DBI',
  FIELD = 'FIELD',
  PERCENT = 'PERCENT',
}

describeEnum(PatternUnit, 'PatternUnit', "What a pattern file's values are.", {
  DB: 'Decibels below the maximum, all with a minus sign or all without.',
  DBD: 'Gain over a dipole.',
  DBI: 'Gain over an isotropic antenna.',
  FIELD: 'Relative field (campo relativo, E/Emax), 0 to 1.',
  PERCENT: 'Relative field, 0 to 100.',
});

/** A line that is not empty. */
export interface Line {
  row: number;
  text: string;
}

export interface Sample {
  row: number;
  azimuthDeg: number;
  value: number;
}

/** A horizontal pattern as its file has it. */
export interface RawPattern {
  format: PatternFormat;
  samples: Sample[];
  /** When the file or its format says. */
  unit?: PatternUnit;
  gainDbd?: number;
  notices: Text[];
}

/** No value in a pattern reaches a thousand, so a point or a comma is always a decimal mark. */
export function decimalOf(text: string): number | null {
  const value = /\d\s+\d/.test(text) ? null : numberWith(text.replace(',', '.'), '.');
  return value !== null && Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : null;
}

export function unreadable({ row, text }: Line, expected: Text): FileError {
  const shown = JSON.stringify(text.slice(0, 60));
  return new FileError({ es: `${shown} no es ${expected.es}`, en: `${shown} is not ${expected.en}` }, { row });
}
