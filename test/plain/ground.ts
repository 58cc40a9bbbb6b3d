// Ground heights from an SRTM tile without voids.
const { floor, min, sqrt } = Math;

/** Metres above sea level, or null where there is no terrain. */
export type PlainGround = (latitude: number, longitude: number) => number | null;

export const NO_TERRAIN: PlainGround = () => null;

/** `bytes` is a .hgt file: big-endian heights, in rows from the north-west corner. */
export function plainTile(bytes: Buffer, south: number, west: number): PlainGround {
  const side = sqrt(bytes.length / 2);
  const height = (row: number, column: number) => bytes.readInt16BE(2 * (row * side + column));
  return (latitude, longitude) => {
    if (latitude < south || latitude > south + 1 || longitude < west || longitude > west + 1) return null;
    const y = (south + 1 - latitude) * (side - 1);
    const x = (longitude - west) * (side - 1);
    const row = min(floor(y), side - 2);
    const column = min(floor(x), side - 2);
    const down = y - row;
    const across = x - column;
    return (
      height(row, column) * (1 - down) * (1 - across) +
      height(row, column + 1) * (1 - down) * across +
      height(row + 1, column) * down * (1 - across) +
      height(row + 1, column + 1) * down * across
    );
  };
}
