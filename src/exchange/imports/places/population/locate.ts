// Where a population table's row lies, on the datum that its cell, its headers or its titles name.
import type { Text } from '../../../../language/text';
import { ValueError } from '../../../../language/typed-text';
import { REQUIRED } from '../../../../platform/problems';
import {
  type Datum,
  readReferenceSystem,
  type ReferenceSystem,
  refuseDatum,
  systemsIn,
  WGS84,
} from '../../../../radio/geo/datum';
import type { Location } from '../../../../radio/geo/location';
import { locationOf } from '../../../../radio/geo/polygon';
import { readLatitudeLongitude, readLocationOn, readUtm } from '../../../../radio/geo/read-location';
import { isFilled } from '../../tables/data-rows';
import { isPlaceholder } from '../../tables/placeholders';
import type { Cell } from '../../tables/sheet';
import { type Column, partsAfter } from './columns';
import type { Row, Table } from './read-tables';

const hasValue = (cell: Cell | undefined): cell is NonNullable<Cell> => isFilled(cell) && !isPlaceholder(cell);

function twoDatums(datums: Datum[]): ValueError {
  const names = datums.map(({ name }) => name).join(', ');
  return new ValueError({
    es: `el archivo da varios datums a estas coordenadas (${names}); deje solo uno`,
    en: `the file gives these coordinates several datums (${names}); leave only one`,
  });
}

export class Locator {
  /** Those that rows were on. */
  readonly datums = new Set<Datum>();
  /** Of each coordinate, the columns that go on with it. */
  readonly parts = new Map<Column, Column[]>();
  private readonly stated: Partial<ReferenceSystem>;
  private readonly hasOldDatum: boolean;

  /** Throws a ValueError if the table names a datum that is not known, or two. */
  constructor(
    private readonly table: Table,
    private readonly utmZone: string | undefined,
  ) {
    const { all, columns, rows, titles } = table;
    for (const column of [columns.latitude, columns.longitude, columns.location])
      if (column) this.parts.set(column, partsAfter(column, all));
    const notes = rows.flatMap(({ passedAs, cells }) => (passedAs ? [cells.filter(isFilled).join(' ')] : []));
    const mentions = [...[...this.parts.keys()].map(({ header }) => header), ...titles, ...notes].map(systemsIn);
    const unknown = mentions.find((each) => each.unknown)?.unknown;
    if (unknown) refuseDatum(unknown);
    const [datums, zones] = [
      [...new Set(mentions.flatMap((each) => each.datums))],
      new Set(mentions.flatMap((each) => each.zones)),
    ];
    if (datums.length > 1 && !columns.datum) throw twoDatums(datums);
    this.stated = {
      datum: datums.length === 1 ? datums[0] : undefined,
      zone: zones.size === 1 ? [...zones][0] : undefined,
    };
    const named = new Set(columns.datum ? rows.map(({ cells }) => String(cells[columns.datum!.index] ?? '')) : []);
    this.hasOldDatum = [...named].some((text) => systemsIn(text).datums.some(({ shift }) => shift));
  }

  get how(): Text | undefined {
    const texts = [...this.datums].map(({ description }) => description);
    if (texts.length === 0) return undefined;
    return { es: texts.map(({ es }) => es).join('; '), en: texts.map(({ en }) => en).join('; ') };
  }

  /** Whether any of its coordinates has a digit. */
  isPlaced({ cells, points }: Row): boolean {
    return Boolean(points) || [...this.parts.keys()].some(({ index }) => /\d/.test(String(cells[index] ?? '')));
  }

  locate({ cells, points }: Row): Location {
    if (points?.length === 1) return locationOf(points[0]);
    if (points) throw new ValueError({ es: 'debe ser un solo punto', en: 'must be a single point' });
    const { latitude, longitude, location, zone } = this.table.columns;
    const { datum, zone: statedZone } = this.systemIn(cells);
    this.datums.add(datum);
    if (!latitude || !longitude) return readLocationOn(datum, this.valueIn(cells, location!));
    const [north, east] = [this.valueIn(cells, latitude), this.valueIn(cells, longitude)];
    const isInMetres = /^\d[.,\s]?\d{3}[.,\s]?\d{3}/.test(String(north)) && !/^\d[.,]\d{4}/.test(String(north));
    if (!isInMetres) return datum.toWgs84(readLatitudeLongitude(north, east));
    const ownZone = [zone && cells[zone.index], statedZone, this.utmZone].find(hasValue);
    if (ownZone) return readUtm(ownZone, east, north, datum);
    throw new ValueError({
      es: 'parece UTM: añada una columna con la zona, o indique la opción utmZone',
      en: 'it looks like UTM: add a column for the zone, or give the option utmZone',
    });
  }

  private valueIn(cells: Cell[], column: Column): NonNullable<Cell> {
    const first = cells[column.index];
    if (!hasValue(first)) throw new ValueError(REQUIRED);
    const rest = this.parts
      .get(column)!
      .map(({ index }) => cells[index])
      .filter(hasValue);
    const goesOn = column === this.table.columns.location ? /^[^ ;]+$/ : /^[-−]?\d\d ?[°º]?$/;
    return rest.length > 0 && goesOn.test(String(first)) ? [first, ...rest].join(' ') : first;
  }

  private systemIn(cells: Cell[]): ReferenceSystem {
    const column = this.table.columns.datum;
    const cell = column && cells[column.index];
    const own = hasValue(cell) ? readReferenceSystem(cell) : {};
    const datum = own.datum ?? this.stated.datum;
    if (!datum && this.hasOldDatum)
      throw new ValueError({ es: 'falta su datum, que otras filas dan', en: 'lacks its datum, which other rows give' });
    return { datum: datum ?? WGS84, zone: own.zone ?? this.stated.zone };
  }
}
