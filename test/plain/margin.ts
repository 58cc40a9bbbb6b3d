// The interference margin by brute force.
import { type Place, plainDestination, plainPath, type PlainStation } from './station';

const { max, min } = Math;

/** D, and U with its 1 km floor, at one place. */
export function plainFieldsAt(victim: PlainStation, interferer: PlainStation, place: Place) {
  const fromVictim = plainPath(victim.emitter.site, place);
  const fromInterferer = plainPath(interferer.emitter.site, place);
  return {
    wanted: victim.field(victim.protectedTime, fromVictim.azimuthDeg, fromVictim.distanceKm),
    unwanted: interferer.field(10, fromInterferer.azimuthDeg, max(1, fromInterferer.distanceKm)),
  };
}

/** The least D − U − ratio on the victim's contour, on a polar grid inside it, and on one near the interferer. */
export function plainMarginDb(victim: PlainStation, interferer: PlainStation, ratioDb: number, rings = 60): number {
  let leastDb = Infinity;
  const visit = (station: PlainStation, azimuthDeg: number, distanceKm: number) => {
    const place = plainDestination(station.emitter.site, azimuthDeg, distanceKm);
    const { wanted, unwanted } = plainFieldsAt(victim, interferer, place);
    if (wanted >= victim.protectedLevel) leastDb = min(leastDb, wanted - unwanted - ratioDb);
  };
  victim.protectedContourKm().forEach((contourKm, radial) => {
    for (let ring = 1; ring <= rings; ring++) {
      visit(victim, radial, (contourKm * ring) / rings);
      visit(interferer, radial, (3 * ring) / rings);
    }
  });
  return leastDb;
}
