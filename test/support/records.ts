// Makes records through the API, with defaults for whatever a test does not care about.
import { Geodesic } from 'geographiclib-geodesic';
import type { Client } from './client';

export const SANTA_CRUZ = { latitude: -17.783, longitude: -63.182 };
export const EL_ALTO = { latitude: -16.489, longitude: -68.169 };

export function eastOf(from: typeof SANTA_CRUZ, distanceKm: number) {
  const { lat2, lon2 } = Geodesic.WGS84.Direct(from.latitude, from.longitude, 90, distanceKm * 1000);
  return { latitude: lat2!, longitude: lon2! };
}

export const square = ({ latitude: y, longitude: x }: typeof SANTA_CRUZ, halfDeg: number) => ({
  type: 'Polygon',
  coordinates: [
    [
      [x - halfDeg, y - halfDeg],
      [x + halfDeg, y - halfDeg],
      [x + halfDeg, y + halfDeg],
      [x - halfDeg, y + halfDeg],
      [x - halfDeg, y - halfDeg],
    ],
  ],
});

let serial = 1000;

const creation = (name: string, inputType: string) =>
  `mutation ($input: ${inputType}!) { ${name}(input: $input) { id } }`;
export const CREATE_LICENSEE = creation('createLicensee', 'LicenseeInput');
export const CREATE_AREA = creation('createServiceArea', 'ServiceAreaInput');
export const GRANT_LICENSE = creation('grantLicense', 'LicenseInput');
export const CREATE_STATION = creation('createStation', 'StationInput');

export const updateOf = (type: string) =>
  `mutation ($id: ID!, $revision: Int!, $changes: ${type}Changes!) {
    update${type}(id: $id, expectedRevision: $revision, changes: $changes) { id revision }
  }`;

export async function newLicensee(client: Client, given = {}): Promise<string> {
  const input = { name: `Licensee ${++serial}`, nit: String(serial), sector: 'COMMERCIAL', ...given };
  return (await client.get(CREATE_LICENSEE, { input })).id;
}

/** Wide enough by default that no station reaches its boundary. */
export async function newArea(client: Client, given: object = { boundary: square(SANTA_CRUZ, 2) }): Promise<string> {
  return (await client.get(CREATE_AREA, { input: { name: `Area ${++serial}`, ...given } })).id;
}

export async function licenseInput(client: Client, given: any = {}) {
  return {
    number: `L-${++serial}`,
    kind: 'DIGITAL_BROADCASTING',
    channel: 30,
    grantedOn: '2025-03-10',
    licenseeId: given.licenseeId ?? (await newLicensee(client)),
    serviceAreaId: given.serviceAreaId ?? (await newArea(client)),
    ...given,
  };
}

export async function newLicense(client: Client, given = {}): Promise<string> {
  return (await client.get(GRANT_LICENSE, { input: await licenseInput(client, given) })).id;
}

/** Table 3's type A, unless told otherwise. */
export function stationInput(licenseId: string, given = {}) {
  return {
    licenseId,
    role: 'MAIN',
    name: `Station ${++serial}`,
    location: SANTA_CRUZ,
    antennaHeightM: 75,
    power: { erpDbk: 13 },
    ...given,
  };
}

export async function newStation(client: Client, licenseId: string, given = {}): Promise<string> {
  return (await client.get(CREATE_STATION, { input: stationInput(licenseId, given) })).id;
}

export function read(client: Client, field: string, id: string, selection: string) {
  return client.get(`query ($id: ID!) { ${field}(id: $id) { ${selection} } }`, { id });
}

/** Changes a record from its present revision. */
export async function update(client: Client, type: string, id: string, changes: object) {
  const { revision } = await read(client, type[0].toLowerCase() + type.slice(1), id, 'revision');
  return client.get(updateOf(type), { id, revision, changes });
}

/** Suspends, reinstates, revokes or renews. */
export async function actOnLicense(client: Client, act: string, id: string, more = '') {
  const { revision } = await read(client, 'license', id, 'revision');
  return client.get(
    `mutation { ${act}License(id: ${id}, expectedRevision: ${revision}, reason: "Resolution 1" ${more}) { status expiresOn } }`,
  );
}
