import { numberWith } from '../../../../language/read-number';
import type { Text } from '../../../../language/text';
import { describeEnum } from '../../../../platform/graphql/decorators';
import { type ColumnUse, FileError, type Place } from '../../importer';

export enum PatternFormat {
  MSI_PLANET = 'MSI_PLANET',
  RADIO_MOBILE = 'RADIO_MOBILE',
  TABLE = 'TABLE',
  SPLAT = 'SPLAT',
  EDX = 'EDX',
  NSMA = 'NSMA',
}

describeEnum(PatternFormat, 'PatternFormat', 'The kinds of antenna pattern file.', {
  MSI_PLANET: 'MSI Planet: a header, and a HORIZONTAL block of azimuths and attenuations.',
  RADIO_MOBILE: "Radio Mobile's .ant: a line for each degree.",
  TABLE: "Angles and values, as in a sheet or in RFS's .DIA.",
  SPLAT: "SPLAT!'s .az or .el.",
  EDX: "EDX's .pat.",
  NSMA: 'NSMA WG16.99.050 or TIA-804, often named .adf.',
});

export enum PatternUnit {
  DB = 'DB',
  DBD = 'DBD',
  DBI = 'DBI',
  FIELD = 'FIELD',
  PERCENT = 'PERCENT',
  LEVEL = 'LEVEL',
  POWER = 'POWER',
  FIELD_STRENGTH = 'FIELD_STRENGTH',
}

describeEnum(PatternUnit, 'PatternUnit', "What a pattern file's values are.", {
  DB: 'Decibels below the maximum, all with a minus sign or all without.',
  DBD: 'Gain over a dipole.',
  DBI: 'Gain over an isotropic antenna.',
  FIELD: 'Relative field (campo relativo, E/Emax), 0 to 1.',
  PERCENT: 'Relative field, 0 to 100.',
  LEVEL: 'Decibels that are highest in the strongest direction: a gain, dBk or dBµV/m.',
  POWER: 'Power on a linear scale: kW, W or relative power.',
  FIELD_STRENGTH: 'Field on a linear scale, such as mV/m.',
});

export enum PatternPlane {
  HORIZONTAL = 'HORIZONTAL',
  VERTICAL = 'VERTICAL',
}

describeEnum(PatternPlane, 'PatternPlane', "The plane in which an antenna's pattern is cut.", {
  HORIZONTAL: 'By azimuth.',
  VERTICAL: 'By elevation.',
});

export enum ElevationSense {
  UP = 'UP',
  DOWN = 'DOWN',
}

describeEnum(ElevationSense, 'ElevationSense', "Where a vertical cut's positive angles point.", {
  UP: 'Above the horizon.',
  DOWN: 'Below the horizon.',
});

export interface PatternOptions {
  fileName?: string | null;
  unit?: PatternUnit | null;
  isCounterclockwise?: boolean | null;
  plane?: PatternPlane | null;
  elevations?: ElevationSense | null;
  column?: string | null;
}

/** A line that is not empty. */
export interface Line {
  row: number;
  text: string;
}

export interface Sample {
  row: number;
  angleDeg: number;
  value: number;
}

/** One series of angles and values, as its file has it. What is optional is set only when the file or its format says. */
export interface Cut {
  /** Its column's header, or its block's keyword. */
  name: string;
  samples: Sample[];
  sheet?: string;
  angleColumns?: string[];
  plane?: PatternPlane;
  /** The file calls it both horizontal and vertical. */
  isDisputed?: boolean;
  sense?: ElevationSense;
  isCounterclockwise?: boolean;
  unit?: PatternUnit;
  /** Where the unit is not settled: that it is decibels, and that the header speaks of a gain or a level. */
  isDecibels?: boolean;
  isGainLike?: boolean;
  /** The highest value, if the values are an ERP. */
  erpDbk?: number;
}

export interface RawPattern {
  format: PatternFormat;
  cuts: Cut[];
  gainDbd?: number;
  rotationDeg?: number;
  notices: Text[];
  /** What the file holds and is not read. */
  unread?: ColumnUse[];
}

export const placeOf = ({ sheet }: Cut, row?: number): Place => ({ sheet, row });

/** From −180 to 180. */
export const signedDeg = (angleDeg: number): number => (angleDeg > 180 ? angleDeg - 360 : angleDeg);

/** A point or a comma is always a decimal mark: only watts reach a thousand, and tables see to those. */
export function decimalOf(text: string): number | null {
  const value = /\d\s+\d/.test(text) ? null : numberWith(text.replace(',', '.'), '.');
  return value !== null && Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : null;
}

export function unreadable({ row, text }: Line, expected: Text): FileError {
  const shown = JSON.stringify(text.slice(0, 60));
  return new FileError({ es: `${shown} no es ${expected.es}`, en: `${shown} is not ${expected.en}` }, { row });
}
