type Ring = number[][];

/**
 * A point inside a polygon's rings: the middle of its widest stretch along a parallel near its centre.
 * The centroid would not do, since a shadow zone often rings the ground that is served.
 */
export function pointInside(rings: Ring[]): { latitude: number; longitude: number } {
  const latitudes = [...new Set(rings.flat().map(([, y]) => y))].sort((a, b) => a - b);
  const middle = Math.floor(latitudes.length / 2);
  // Between two corners, so that the parallel runs along no edge.
  const latitude = (latitudes[middle - 1] + latitudes[middle]) / 2;
  const crossings = rings
    .flatMap((ring) =>
      ring.slice(1).flatMap(([toX, toY], index) => {
        const [fromX, fromY] = ring[index];
        return fromY < latitude === toY < latitude
          ? []
          : [fromX + ((latitude - fromY) / (toY - fromY)) * (toX - fromX)];
      }),
    )
    .sort((a, b) => a - b);
  let widest = 0;
  for (let entry = 2; entry < crossings.length; entry += 2) {
    if (crossings[entry + 1] - crossings[entry] > crossings[widest + 1] - crossings[widest]) widest = entry;
  }
  return { latitude, longitude: (crossings[widest] + crossings[widest + 1]) / 2 };
}
