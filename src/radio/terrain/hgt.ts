// SRTM tiles: a square of big-endian heights, named after its south-west corner, plain or compressed.
import { readFile, stat } from 'node:fs/promises';
import { endianness } from 'node:os';
import { promisify } from 'node:util';
import { crc32, gunzip, inflateRaw } from 'node:zlib';
import { type UnzipFileInfo, unzipSync } from 'fflate';
import type { Bounds } from '../geo/location';
import type { Grid } from './grid';
import { refuseImpossibleHeights, type TerrainFormat } from './terrain-file';

const SIDES = [1201, 3601];
const bytesOfSide = (side: number): number => 2 * side * side;
const MAX_BYTES = bytesOfSide(3601);
const WRONG_SIZE = `a tile has ${bytesOfSide(1201)} bytes (3″) or ${MAX_BYTES} (1″)`;

export function tileName(south: number, west: number): string {
  const digits = (degrees: number, width: number): string => String(Math.abs(degrees)).padStart(width, '0');
  return `${south < 0 ? 'S' : 'N'}${digits(south, 2)}${west < 0 ? 'W' : 'E'}${digits(west, 3)}`;
}

function tileBounds(name: string): Bounds | null {
  const match = /([NS])(\d{2})([EW])(\d{3})(?!\d)/.exec(name.toUpperCase());
  if (!match) return null;
  const south = Number(match[2]) * (match[1] === 'S' ? -1 : 1);
  const west = Number(match[4]) * (match[3] === 'W' ? -1 : 1);
  if (south < -90 || south >= 90 || west < -180 || west >= 180) return null;
  return { west, south, east: west + 1, north: south + 1 };
}

interface Tile {
  name: string;
  bytes: Uint8Array;
}

const DIRECTORY_ENTRY = Buffer.from('PK\x01\x02', 'latin1');
const CHECKSUM_OFFSET = 16;
const ENTRY_HEADER = Buffer.from('PK\x03\x04', 'latin1');
const ENTRY_HEADER_BYTES = 30;
const MAX_NAME_BYTES = 1024;
const [STORED, DEFLATED] = [0, 8];

/** fflate neither checks an entry's checksum nor tells it, and a damaged zip often unpacks to plausible heights. */
function listsChecksum(archive: Buffer, checksum: number): boolean {
  for (let at = archive.indexOf(DIRECTORY_ENTRY); at >= 0; at = archive.indexOf(DIRECTORY_ENTRY, at + 1)) {
    const checksumAt = at + CHECKSUM_OFFSET;
    if (checksumAt + 4 <= archive.length && archive.readUInt32LE(checksumAt) === checksum) return true;
  }
  return false;
}

/** Where an entry's data starts. No checksum covers the name, which places the tile, so its two copies must agree. */
function dataOffsetOf(archive: Buffer, name: string): number {
  const ascii = (text: string): string => text.replace(/[^ -~]/g, '');
  const last = archive.length - ENTRY_HEADER_BYTES;
  for (let at = archive.indexOf(ENTRY_HEADER); at >= 0 && at <= last; at = archive.indexOf(ENTRY_HEADER, at + 1)) {
    const nameAt = at + ENTRY_HEADER_BYTES;
    const [nameBytes, extraBytes] = [archive.readUInt16LE(nameAt - 4), archive.readUInt16LE(nameAt - 2)];
    if (nameBytes > MAX_NAME_BYTES) continue;
    if (ascii(archive.toString('latin1', nameAt, nameAt + nameBytes)) === ascii(name))
      return nameAt + nameBytes + extraBytes;
  }
  throw new Error(`it lists ${name}, and has no such entry`);
}

async function unzipTile(archive: Buffer): Promise<Tile> {
  const tiles: UnzipFileInfo[] = [];
  // fflate only lists the entries: it would go on inflating one that is far larger than it says.
  unzipSync(archive, {
    filter(entry) {
      // macOS adds a hidden twin of each file that it zips.
      if (/(^|\/)[^./][^/]*\.hgt$/i.test(entry.name)) tiles.push(entry);
      return false;
    },
  });
  if (tiles.length !== 1) throw new Error(`it holds ${tiles.length} .hgt files, and must hold exactly one`);
  const [{ name, size, originalSize, compression }] = tiles;
  if (originalSize > MAX_BYTES) throw new Error(`${name} has ${originalSize} bytes, and ${WRONG_SIZE}`);
  if (compression !== STORED && compression !== DEFLATED) throw new Error(`${name} is not compressed with Deflate`);
  const data = archive.subarray(dataOffsetOf(archive, name)).subarray(0, size);
  const bytes = compression === STORED ? data : await promisify(inflateRaw)(data, { maxOutputLength: MAX_BYTES });
  if (!listsChecksum(archive, crc32(bytes))) throw new Error(`${name} does not match its checksum`);
  return { name: name.slice(name.lastIndexOf('/') + 1), bytes };
}

async function unpack(filePath: string, name: string): Promise<Tile> {
  const { size } = await stat(filePath);
  if (size > 2 * MAX_BYTES) throw new Error(`it has ${size} bytes, and ${WRONG_SIZE}`);
  const bytes = await readFile(filePath);
  try {
    if (/\.zip$/i.test(name)) return await unzipTile(bytes);
    if (/\.gz$/i.test(name)) return { name, bytes: await promisify(gunzip)(bytes, { maxOutputLength: MAX_BYTES }) };
  } catch (cause) {
    throw new Error(`the archive is truncated, damaged or not one tile (${(cause as Error).message})`, { cause });
  }
  return { name, bytes };
}

async function readTile(filePath: string, name: string): Promise<Grid> {
  const tile = await unpack(filePath, name);
  const bounds = tileBounds(tile.name) ?? tileBounds(name);
  if (!bounds) throw new Error('its name must give its south-west corner, as S17W069.hgt does');
  const side = SIDES.find((candidate) => bytesOfSide(candidate) === tile.bytes.length);
  if (!side) throw new Error(`it is truncated or not SRTM: it has ${tile.bytes.length} bytes, and ${WRONG_SIZE}`);
  const heightsM = new Int16Array(side * side);
  const bytes = Buffer.from(heightsM.buffer);
  bytes.set(tile.bytes);
  if (endianness() === 'LE') bytes.swap16();
  return {
    heightsM,
    columns: side,
    rows: side,
    firstLatitude: bounds.north,
    firstLongitude: bounds.west,
    columnsPerDegree: side - 1,
    rowsPerDegree: side - 1,
    bounds,
    // The same fields as a GeoTIFF's grid keep the sampling loop fast over both.
    warp: undefined,
  };
}

export const hgtFormat: TerrainFormat = {
  async inspect(filePath, name) {
    const grid = await readTile(filePath, name);
    refuseImpossibleHeights(grid);
    return { bounds: grid.bounds, columns: grid.columns, rows: grid.rows, resolutionArcsec: 3600 / grid.rowsPerDegree };
  },
  partsOver: () => [0],
  readPart: readTile,
};
