// A served area's samples joined into lines, so that a mast beside them sees no gaps between one and the next.
import { RADIALS } from '../../radio/propagation/effective-heights';
import { RING_RATIO, SAMPLE_SIZE, type ServedArea } from '../../radio/propagation/served-area';

/** Two samples, each as the area keeps it. */
export const LINE_SIZE = 2 * SAMPLE_SIZE;

interface Sample {
  values: number[];
  /** Its distance, counted in rings. */
  ring: number;
  isOnEdge: boolean;
  isOnRadial: boolean;
}

/** Covers the samples' single precision. */
const HAIR = 1e-4;

function samplesOf({ sectors, levelDbuVm }: ServedArea, radial: number): Sample[] {
  const samples: Sample[] = [];
  const values = sectors[radial];
  const radialRad = (2 * Math.PI * radial) / RADIALS;
  for (let at = 0; at < values.length; at += SAMPLE_SIZE) {
    const [eastKm, northKm, fieldDbuVm] = [values[at], values[at + 1], values[at + 2]];
    const distanceKm = Math.sqrt(eastKm * eastKm + northKm * northKm);
    samples.push({
      values: [eastKm, northKm, fieldDbuVm],
      ring: Math.log(distanceKm) / Math.log(RING_RATIO),
      isOnEdge: fieldDbuVm < levelDbuVm + HAIR,
      isOnRadial: Math.abs(eastKm * Math.cos(radialRad) - northKm * Math.sin(radialRad)) <= HAIR * distanceKm,
    });
  }
  return samples.sort((a, b) => a.ring - b.ring);
}

const linesByArea = new WeakMap<ServedArea, Float32Array>();

/** The area's edges, and its own radials, on which its field has its valleys. */
export function linesOf(area: ServedArea): Float32Array {
  const known = linesByArea.get(area);
  if (known) return known;
  const lines: number[] = [];
  const sectors = area.sectors.map((_, radial) => samplesOf(area, radial));
  sectors.forEach((samples, radial) => {
    samples
      .filter(({ isOnRadial }) => isOnRadial)
      .forEach((sample, index, all) => {
        const before = all[index - 1];
        const isJoined = index > 0 && sample.ring - before.ring < 1 + HAIR && !(sample.isOnEdge && before.isOnEdge);
        lines.push(...(isJoined ? before : sample).values, ...sample.values);
      });
    const next = sectors[(radial + 1) % RADIALS].filter(({ isOnRadial }) => isOnRadial);
    const edge = [...samples, ...next].filter(({ isOnEdge }) => isOnEdge).sort((a, b) => a.ring - b.ring);
    edge.forEach((sample, index) => {
      const cellEnd = Math.floor(sample.ring + HAIR) + 1 + HAIR;
      for (let other = index + 1; other < edge.length && edge[other].ring <= cellEnd; other++) {
        lines.push(...sample.values, ...edge[other].values);
      }
    });
  });
  const packed = Float32Array.from(lines);
  linesByArea.set(area, packed);
  return packed;
}
