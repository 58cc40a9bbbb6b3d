// Every column that an import knows: its header in an export, the other headers for it, and how it is read.
import { STATION_FIELDS as CATALOGUE } from '../../../language/station-fields';
import { WGS84 } from '../../../radio/geo/datum';
import type { Location } from '../../../radio/geo/location';
import { readLocationOn } from '../../../radio/geo/read-location';
import type { Polarization } from '../../../register/stations/station-facts';
import { IN_DBK, IN_METRES } from '../tables/units';
import { columnOf, DECLARED_COLUMNS } from './catalogue-columns';
import * as words from './choices';
import {
  channel,
  code,
  date,
  efficiency,
  type Field,
  json,
  measure,
  type Notation,
  oneOf,
  part,
  taxNumber,
  text,
  whole,
} from './field-kinds';
import * as cells from './json-cells';
import { PAST_FIELDS } from './past/past-fields';

const readLocation = (cell: unknown, { datum = WGS84 }: Notation): Location => readLocationOn(datum, cell);

export const LICENSEE_FIELDS = {
  nit: taxNumber('NIT', 'nit titular, nit operador, número nit, tax number, tax id, licensee nit'),
  licenseeName: text(
    'Titular',
    'razón social, operador, empresa, nombre titular, nombre operador, nombre o razón social, licenciatario, concesionario, razón social operador, licensee, operator, legal name',
  ),
  sector: oneOf(words.SECTORS)('Sector'),
  address: text('Domicilio', 'domicilio legal, dirección titular, licensee address, legal address'),
  contacts: json(cells.readContacts)('Contactos'),
};

/** One contact in plain columns. */
export const CONTACT_FIELDS = {
  contactName: text(
    'Representante legal',
    'representante, rep legal, nombre representante legal, apoderado, contacto, persona de contacto, nombre contacto, contact, contact person',
  ),
  contactPosition: text('Cargo', 'cargo contacto, cargo representante, position'),
  contactEmail: text('Correo', 'correo electrónico, correos, correo contacto, email, email contacto, mail'),
  contactPhone: text(
    'Teléfono',
    'teléfonos, teléfono contacto, teléfono fijo, teléfono celular, tel, telf, fono, celular, cel, phone, telephone, mobile',
  ),
};

export const LICENSE_FIELDS = {
  licenseNumber: code(
    'Licencia',
    'número licencia, licencia número, código licencia, licencia rar, rar licencia, license, licence, licence number, licence no, license no',
  ),
  kind: oneOf(words.LICENSE_KINDS)(
    'Tipo de licencia',
    'servicio, tecnología, technology, licence kind, license kind, licence type, license type',
  ),
  channel: channel(
    'Canal',
    'número canal, canal asignado, canal tv, canal físico, canal rf, physical channel, rf channel',
  ),
  virtualChannel: channel('Canal virtual'),
  hostLicense: code('Licencia anfitriona', 'host licence'),
  grantedOn: date(
    'Fecha de otorgamiento',
    'otorgamiento, otorgada, fecha otorgación, otorgada el, fecha otorgamiento licencia, fecha licencia, granted, grant date',
  ),
  expiresOn: date(
    'Fecha de vencimiento',
    'vencimiento, vencimiento licencia, fecha vencimiento licencia, fecha expiración, fin de vigencia, vence, vigente hasta, expires, expiry, expiry date, expiration date',
  ),
  suspendedOn: date('Fecha de suspensión', 'suspensión'),
  revokedOn: date('Fecha de revocatoria', 'revocatoria, fecha revocación'),
  licenseStatus: oneOf(words.LICENSE_STATUSES)('Estado de la licencia', 'licence status'),
  serviceArea: text(
    'Área de servicio',
    'área, nombre área, área de cobertura, área servicio autorizada, service area name',
  ),
  department: oneOf(words.DEPARTMENTS)('Departamento', 'depto, dpto'),
  coverageType: oneOf(words.COVERAGE_TYPES)('Tipo de cobertura', 'cobertura'),
  center: { header: 'Centro del área', aliases: 'centro, centre, area center, area centre', read: readLocation },
};

export const CENTER_PARTS = {
  centerLatitude: part('Latitud del centro', 'centro latitud, centro área latitud, centre latitude'),
  centerLongitude: part('Longitud del centro', 'centro longitud, centro área longitud, centre longitude'),
};

const partsOf = (axis: string, names: string): string =>
  axis
    .split(' ')
    .flatMap((each) => names.split(' ').flatMap((name) => [`${each} ${name}`, `${name} ${each}`]))
    .join(',');

const [LATITUDE, LONGITUDE] = [
  'latitud latitude lat latitud_sur latitud_s',
  'longitud longitude lon long longitud_oeste longitud_o longitud_w',
];
const [DEGREES, MINUTES, SECONDS] = [
  'grados degrees deg gra g d',
  'minutos minutes min m',
  'segundos seconds seg sec s',
];
const HEMISPHERE = 'hemisferio hemisphere hem h ns eo ew';

export const LOCATION_PARTS = {
  latitudeDegrees: part('Latitud grados', partsOf(LATITUDE, DEGREES)),
  latitudeMinutes: part('Latitud minutos', partsOf(LATITUDE, MINUTES)),
  latitudeSeconds: part('Latitud segundos', partsOf(LATITUDE, SECONDS)),
  latitudeHemisphere: part('Latitud hemisferio', partsOf(LATITUDE, HEMISPHERE)),
  longitudeDegrees: part('Longitud grados', partsOf(LONGITUDE, DEGREES)),
  longitudeMinutes: part('Longitud minutos', partsOf(LONGITUDE, MINUTES)),
  longitudeSeconds: part('Longitud segundos', partsOf(LONGITUDE, SECONDS)),
  longitudeHemisphere: part('Longitud hemisferio', partsOf(LONGITUDE, HEMISPHERE)),
  // After the parts, so that `Long` is the whole longitude and not `Lon G`.
  latitude: part('Latitud', 'lat, latitud sur, latitud sud, lat sur'),
  longitude: part(
    'Longitud',
    'lon, long, lng, longitud oeste, long oeste, longitud o, longitud w, long o, long w, lon o, lon w',
  ),
  utmZone: part('Zona UTM', 'huso, huso utm, utm zona'),
  easting: part(
    'Este',
    'este m, este x, x este, este x m, este utm m, utm este m, utm este, este utm, utm x, x utm, utm e, coordenada este, easting m, utm easting',
  ),
  northing: part(
    'Norte',
    'norte m, norte y, y norte, norte y m, norte utm m, utm norte m, utm norte, norte utm, utm y, y utm, utm n, coordenada norte, northing m, utm northing',
  ),
};

/** Those that go to the services as they are. */
export const STATION_FACTS = {
  status: oneOf(words.STATION_STATUSES)('Estado de la estación', 'station status'),
  siteAddress: columnOf<string>(CATALOGUE.siteAddress),
  declaredElevationM: columnOf<number>(CATALOGUE.declaredElevationM),
  antennaHeightM: columnOf<number>(CATALOGUE.antennaHeightM),
  polarization: columnOf<Polarization>(CATALOGUE.polarization),
  tiltDeg: columnOf<number>(CATALOGUE.tiltDeg),
  pattern: json(cells.readPattern, cells.patternText)('Diagrama de radiación', 'diagrama, patrón, antenna pattern'),
  patternRotationDeg: columnOf<number>(CATALOGUE.patternRotationDeg),
  verticalPattern: json(cells.readVerticalPattern, cells.verticalPatternText)(
    'Diagrama vertical',
    'diagrama de elevación, diagrama de radiación vertical, patrón vertical, elevation pattern',
  ),
  operationsStartedOn: date(
    'Inicio de operaciones',
    'fecha inicio operaciones, fecha inicio, operations started, start date',
  ),
  ceasedOn: date('Fecha de cese', 'cese'),
  ...DECLARED_COLUMNS,
};

export const POWER_FIELDS = {
  erp: columnOf<number>(CATALOGUE.erpDbk),
  transmitterPower: columnOf<number>(CATALOGUE.transmitter.members.powerW),
  antennaGain: columnOf<number>(CATALOGUE.transmitter.members.antennaGainDbd),
  losses: columnOf<number>(CATALOGUE.transmitter.members.lossesDb),
};

export const SITE_FIELDS = {
  stationName: text('Estación', 'nombre estación, estación transmisora, station'),
  location: {
    header: 'Coordenadas',
    aliases: 'coordenadas geográficas, coordenadas utm, coordinates, lat lon, lat long, latitud longitud',
    read: readLocation,
  },
  ...LOCATION_PARTS,
  ...POWER_FIELDS,
  ...STATION_FACTS,
};

export const STATION_FIELDS = {
  ...SITE_FIELDS,
  role: oneOf(words.ROLES)('Tipo de estación', 'rol, función, station role, station type'),
  namesake: whole('Homónima'),
};

export const FOREIGN_FIELDS = {
  country: oneOf(words.COUNTRIES)('País'),
  foreignReference: code('Referencia', 'id, código, reference'),
  technology: oneOf(words.TECHNOLOGIES)('Tecnología'),
};

/** Headers whose meaning depends on what the sheet lists. */
export const BARE_FIELDS = {
  bareName: text('Nombre', 'name'),
  bareType: text('Tipo', 'type, kind'),
  bareStatus: text('Estado', 'status'),
  bareAddress: text('Dirección', 'address'),
  bareNumber: text('Número', 'number'),
  bareResolution: text(
    'Resolución administrativa',
    'resolución, número resolución, rar, número rar, rar número, resolución administrativa regulatoria, número resolución administrativa, resolución otorgamiento',
  ),
  bareResolutionDate: date('Fecha de la resolución', 'fecha rar, fecha resolución administrativa'),
  bareTown: text('Localidad', 'municipio, ciudad, city, municipality'),
  bareHeight: measure(IN_METRES)('Altura', 'height, alt'),
  bareTowerHeight: measure(IN_METRES)(
    'Altura de torre',
    'altura mástil, altura estructura, torre, tower height, mast height',
  ),
  bareEirp: measure(IN_DBK)(
    'PIRE',
    'eirp, potencia pire, potencia isotrópica radiada equivalente, potencia isotrópica radiada efectiva',
  ),
  bareEfficiency: efficiency(
    'Eficiencia',
    'eficiencia línea, rendimiento, rendimiento línea, efficiency, line efficiency',
  ),
  bareX: part('X', 'x m, coordenada x, coord x, coordenadas x'),
  bareY: part('Y', 'y m, coordenada y, coord y, coordenadas y'),
  bareZone: part('Zona', 'zone'),
};

/** Columns that say how to read others. */
export const MODIFIER_FIELDS = {
  datum: part(
    'Datum',
    'datum geodésico, datum horizontal, datum coordenadas, sistema de referencia, sistema de coordenadas, sistema geodésico, marco de referencia, ' +
      'elipsoide, proyección, crs, srs, src, srid, epsg, código epsg, reference system, coordinate system',
  ),
  unit: part(
    'Unidad',
    'unidades, unid, und, um, unidad de medida, units, unidad potencia, unidad per, unidad altura, unidad ganancia, referencia altura',
  ),
  hemisphere: part('Hemisferio', 'hem, ns, eo, ew'),
  multiplier: part('Multiplicador', 'factor, factor de escala, escala, minutos, segundos'),
};

const ALL = {
  ...LICENSEE_FIELDS,
  ...CONTACT_FIELDS,
  ...LICENSE_FIELDS,
  ...CENTER_PARTS,
  ...STATION_FIELDS,
  ...FOREIGN_FIELDS,
  ...PAST_FIELDS,
  ...BARE_FIELDS,
  ...MODIFIER_FIELDS,
};

export type FieldName = keyof typeof ALL;
export type Values = { [Name in FieldName]?: ReturnType<(typeof ALL)[Name]['read']> };

export const FIELDS: Record<FieldName, Field> = ALL;

export const namesOf = <Name extends FieldName>(fields: Record<Name, unknown>): Name[] => Object.keys(fields) as Name[];

/** Only those of the fields that have a value. */
export function pick<Name extends FieldName>(values: Values, names: readonly Name[]): Pick<Values, Name> {
  return Object.fromEntries(names.filter((name) => name in values).map((name) => [name, values[name]])) as Pick<
    Values,
    Name
  >;
}
