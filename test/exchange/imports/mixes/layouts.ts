// Lays one small registry out on a sheet, in the ways that offices do.
import fc from 'fast-check';
import { type Drawing, type Drawn, FORMATS, hasMerges, hidesRows } from './formats';

/** One site in each notation. The UTM figures, in zone 20 south, are GDAL's. */
const SITES = [
  { latitude: -17.7825, longitude: -63.175, south: [17, 46, 57], west: [63, 10, 30], utm: [481451.4, 8033868.9] },
  { latitude: -17.8125, longitude: -63.2125, south: [17, 48, 45], west: [63, 12, 45], utm: [477480.5, 8030545.8] },
  { latitude: -17.7525, longitude: -63.1525, south: [17, 45, 9], west: [63, 9, 9], utm: [483833.6, 8037190.0] },
];

/** Two licensees with a licence each. The first licence has two stations, and the last station has no address. */
export function stationsOf(serial: number) {
  const licence = (index: number, holder: string, channel: number, grantedOn: string) => ({
    nit: String(7_111_111_000 + serial * 10 + index),
    holder: `${holder} ${serial}`,
    number: `RAR ${index}${serial + 1000}/2024`,
    channel,
    grantedOn,
    area: `Valle Ficticio ${serial + 1000}`,
  });
  const [first, second] = [
    licence(1, 'Televisión Cañada Ficticia', 30, '2024-03-04'),
    licence(2, 'Ñandú Ficticio', 41, '2023-11-12'),
  ];
  return [
    {
      ...first,
      name: 'Cerro Andrés',
      kind: 'Principal',
      heightM: 30.5,
      erpKw: 2,
      address: 'Av. Ibáñez 12',
      site: SITES[0],
    },
    {
      ...first,
      name: 'Peñón',
      kind: 'Repetidora',
      heightM: 42,
      erpKw: 0.25,
      address: 'Km 7, camino a Cotoca',
      site: SITES[1],
    },
    { ...second, name: 'Urubó', kind: 'Principal', heightM: 60, erpKw: 1.5, address: null, site: SITES[2] },
  ];
}
type Station = ReturnType<typeof stationsOf>[number];

export const layouts = fc.record(
  {
    format: fc.constantFrom(...FORMATS, 'csv', 'csv', 'xlsx'),
    is1904: fc.boolean(),
    decimalMark: fc.constantFrom(',', '.'),
    delimiter: fc.constantFrom(';', ',', '\t'),
    encoding: fc.constantFrom('utf-8', 'windows-1252', 'cp850', 'macintosh', 'utf-16'),
    unitPlace: fc.constantFrom('header', 'row', 'cell', 'format'),
    powerUnit: fc.constantFrom('kW', 'W'),
    coordinates: fc.constantFrom('degrees', 'pair', 'dms', 'parts', 'utm'),
    hasGroups: fc.boolean(),
    mergesLicence: fc.boolean(),
    hasTitle: fc.boolean(),
    hasHeading: fc.boolean(),
    hasSignature: fc.boolean(),
    hasHiddenRow: fc.boolean(),
    placeholder: fc.constantFrom(null, 's/d', '-', 'N/A'),
  },
  { noNullPrototype: true },
);
export type Layout = typeof layouts extends fc.Arbitrary<infer Value> ? Value : never;

interface Column {
  header: string;
  /** The header above it, which it shares with its neighbours. */
  group?: string;
  unit?: string;
  cell(station: Station): Drawn;
}

const LICENCE_COLUMNS: Column[] = [
  { header: 'NIT', cell: ({ nit }) => ({ number: Number(nit) }) },
  { header: 'Titular', cell: ({ holder }) => holder },
  { header: 'Sector', cell: () => 'Comercial' },
  { header: 'Licencia', cell: ({ number }) => number },
  { header: 'Tipo de licencia', cell: () => 'Digital' },
  { header: 'Canal', cell: ({ channel }) => ({ number: channel }) },
  { header: 'Fecha de otorgamiento', cell: ({ grantedOn }) => ({ day: grantedOn }) },
  { header: 'Área de servicio', cell: ({ area }) => area },
  { header: 'Centro del área', cell: () => '-17.78, -63.18' },
  { header: 'Tipo de cobertura', cell: () => 'B' },
];

function coordinateColumns({ coordinates }: Layout): Column[] {
  const dms = ([degrees, minutes, seconds]: number[], side: string) => `${degrees}°${minutes}'${seconds}" ${side}`;
  const parts = (group: string, side: 'south' | 'west') =>
    ['Grados', 'Minutos', 'Segundos'].map((header, at): Column => ({
      group,
      header,
      cell: ({ site }) => ({ number: site[side][at] }),
    }));
  const columns: Record<Layout['coordinates'], Column[]> = {
    degrees: [
      { header: 'Latitud', cell: ({ site: { latitude } }) => ({ number: latitude }) },
      { header: 'Longitud', cell: ({ site: { longitude } }) => ({ number: longitude }) },
    ],
    pair: [{ header: 'Coordenadas', cell: ({ site: { latitude, longitude } }) => `${latitude}, ${longitude}` }],
    dms: [
      { header: 'Latitud', cell: ({ site: { south } }) => dms(south, 'S') },
      { header: 'Longitud', cell: ({ site: { west } }) => dms(west, 'O') },
    ],
    parts: [...parts('Latitud Sur', 'south'), ...parts('Longitud Oeste', 'west')],
    utm: [
      { header: 'Este', cell: ({ site: { utm } }) => ({ number: utm[0] }) },
      { header: 'Norte', cell: ({ site: { utm } }) => ({ number: utm[1] }) },
      { header: 'Zona UTM', cell: () => ({ number: 20 }) },
    ],
  };
  return columns[coordinates];
}

function columnsOf(layout: Layout): Column[] {
  const { unitPlace, powerUnit, hasGroups } = layout;
  const measure = (header: string, unit: string, valueOf: (station: Station) => number): Column => ({
    header: unitPlace === 'header' ? `${header} (${unit})` : header,
    unit: unitPlace === 'row' ? unit : undefined,
    cell(station) {
      if (unitPlace === 'cell') return `${String(valueOf(station)).replace('.', layout.decimalMark)} ${unit}`;
      return { number: valueOf(station), suffix: unitPlace === 'format' ? ` ${unit}` : undefined };
    },
  });
  const under = (group: string, columns: Column[]) =>
    columns.map((column) => (hasGroups ? { group, ...column } : column));
  return [
    ...under('DATOS DE LA LICENCIA', LICENCE_COLUMNS),
    ...under('DATOS TÉCNICOS', [
      { header: 'Estación', cell: ({ name }) => name },
      { header: 'Tipo de estación', cell: ({ kind }) => kind },
      { header: 'Dirección del sitio', cell: ({ address }) => address ?? layout.placeholder },
      measure('Altura de antena', 'm', ({ heightM }) => heightM),
      measure('PER', powerUnit, ({ erpKw }) => erpKw * (powerUnit === 'W' ? 1000 : 1)),
    ]),
    ...under('UBICACIÓN', coordinateColumns(layout)),
  ];
}

function drawHeaders({ rows, merges }: Drawing, columns: Column[]): void {
  const top = rows.length;
  if (columns.some(({ group }) => group)) {
    const isFirst = (at: number) => columns.findIndex(({ group }) => group === columns[at].group) === at;
    rows.push(columns.map(({ group, header }, at) => (group ? (isFirst(at) ? group : null) : header)));
    rows.push(columns.map(({ group, header }) => (group ? header : null)));
    columns.forEach(({ group }, left) => {
      if (!group) merges.push({ top, left, bottom: top + 1, right: left });
      else if (isFirst(left))
        merges.push({ top, left, bottom: top, right: columns.findLastIndex((each) => each.group === group) });
    });
  } else rows.push(columns.map(({ header }) => header));
  if (columns.some(({ unit }) => unit)) rows.push(columns.map(({ unit }) => unit ?? null));
}

export function draw(stations: Station[], layout: Layout): Drawing {
  const drawing: Drawing = { rows: [], merges: [], hiddenRows: [] };
  const { rows, merges, hiddenRows } = drawing;
  const columns = columnsOf(layout);
  const rowOf = (station: Station) => columns.map(({ cell }) => cell(station));
  const addLine = (text: string | null) => rows.push(columns.map((_, at) => (at === 0 ? text : null)));
  const addBanner = (text: string) => {
    merges.push({ top: rows.length, left: 0, bottom: rows.length, right: columns.length - 1 });
    addLine(text);
  };
  if (layout.hasTitle) {
    addBanner('REGISTRO DE ESTACIONES DE TELEVISIÓN');
    addLine(null);
  }
  drawHeaders(drawing, columns);
  rows.push(rowOf(stations[0]), rowOf(stations[1]));
  if (layout.mergesLicence && hasMerges(layout)) {
    rows.at(-1)!.fill(null, 0, LICENCE_COLUMNS.length);
    LICENCE_COLUMNS.forEach((_, left) =>
      merges.push({ top: rows.length - 2, left, bottom: rows.length - 1, right: left }),
    );
  }
  if (layout.hasHiddenRow && hidesRows(layout))
    hiddenRows.push(rows.push(rowOf({ ...stations[1], name: 'Dada de baja' })) - 1);
  if (layout.hasHeading) addBanner('DEPARTAMENTO DE SANTA CRUZ');
  rows.push(rowOf(stations[2]));
  if (layout.hasSignature) [null, 'Elaborado por: Unidad de Espectro', 'Firma y sello'].forEach(addLine);
  return drawing;
}
