import { readFileSync } from 'node:fs';
import path from 'node:path';
import writeExcelFile from 'write-excel-file/node';
import type { Client } from '../../../support/client';

export async function upload(
  client: Client,
  kind: string,
  body: string | Uint8Array | object,
  options = {},
): Promise<any> {
  const query = new URLSearchParams({ fileName: 'file', ...options });
  const bytes = typeof body === 'string' || ArrayBuffer.isView(body) ? body : JSON.stringify(body);
  const response = await client.fetch(`/imports/${kind}?${query}`, {
    method: 'POST',
    headers: { 'content-type': 'application/octet-stream' },
    body: bytes as any,
  });
  return { status: response.status, ...((await response.json()) as object) };
}

export const fixture = (name: string) => readFileSync(path.join(__dirname, '../../../fixtures', name));

export const workbook = (rows: (string | number)[][]) => writeExcelFile(rows).toBuffer();

export const ring = (west: number, south: number, east: number, north: number) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];

export const feature = (properties: object, ...rings: number[][][]) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'Polygon', coordinates: rings },
});

export const collection = (...features: object[]) => ({ type: 'FeatureCollection', features });

/** A shapefile of one polygon, whose NOMBRE is in windows-1252. */
export function shapefile(name: string, positions: number[][]) {
  const shp = Buffer.alloc(156 + 16 * positions.length);
  shp.writeInt32BE(9994, 0);
  shp.writeInt32BE(shp.length / 2, 24);
  shp.writeInt32LE(1000, 28);
  shp.writeInt32LE(5, 32);
  shp.writeInt32BE(1, 100);
  shp.writeInt32BE((shp.length - 108) / 2, 104);
  shp.writeInt32LE(5, 108);
  shp.writeInt32LE(1, 144);
  shp.writeInt32LE(positions.length, 148);
  positions.flat().forEach((value, index) => shp.writeDoubleLE(value, 156 + 8 * index));
  const dbf = Buffer.alloc(65 + 41);
  dbf.writeUInt32LE(1, 4);
  dbf.writeUInt16LE(65, 8);
  dbf.writeUInt16LE(41, 10);
  dbf.write('NOMBRE\0\0\0\0\0C', 32);
  [dbf[0], dbf[48], dbf[64]] = [3, 40, 13];
  dbf.write(` ${name}`.padEnd(41), 65, 'latin1');
  return { 'a.shp': shp, 'a.dbf': dbf };
}
