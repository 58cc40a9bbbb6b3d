import fc from 'fast-check';
import { normalizeAzimuthDeg } from '../../../src/radio/geo/geodesy';
import { boundsAround } from '../../../src/radio/geo/location';
import { areaKm2, circle, distanceToAreaKm } from '../../../src/radio/geo/polygon';
import { Viewpoint } from '../../../src/radio/geo/viewpoint';
import { plainDestination, plainPath } from '../../plain/station';

const between = (min: number, max: number) => fc.integer({ min: min * 1000, max: max * 1000 }).map((n) => n / 1000);
const sites = fc.record({ latitude: between(-23, -9), longitude: between(-70, -57) });
const azimuths = between(0, 360);
const RADIANS = Math.PI / 180;

test.each([
  [200, 100, 0.5],
  [500, 150, 5],
])(
  'a viewpoint up to %d km away sees points %d km around within %d m of geographiclib',
  (apartKm, aroundKm, limitM) => {
    const paths = (maxKm: number) => fc.tuple(azimuths, between(0, maxKm));
    const agrees = fc.property(
      sites,
      paths(apartKm),
      paths(aroundKm),
      (origin, toObserver, [azimuthDeg, distanceKm]) => {
        const observer = plainDestination(origin, ...toObserver);
        const view = new Viewpoint(observer, origin);
        view.look(distanceKm * Math.sin(azimuthDeg * RADIANS), distanceKm * Math.cos(azimuthDeg * RADIANS));
        const seen = plainDestination(observer, view.azimuthDeg, view.distanceKm);
        expect(plainPath(seen, plainDestination(origin, azimuthDeg, distanceKm)).distanceKm * 1000).toBeLessThan(
          limitM,
        );
        expect(view.azimuthDeg >= 0 && view.azimuthDeg <= 360).toBe(true);
      },
    );
    fc.assert(agrees, { seed: 84, numRuns: 1000 });
  },
);

test('the bounds around a site hold every point within the radius', () => {
  const holds = fc.property(sites, azimuths, between(0, 1000), (site, azimuthDeg, radiusKm) => {
    fc.pre(radiusKm > 0);
    const { west, south, east, north } = boundsAround(site, radiusKm);
    const { latitude, longitude } = plainDestination(site, azimuthDeg, radiusKm);
    expect(latitude >= south && latitude <= north && longitude >= west && longitude <= east).toBe(true);
  });
  fc.assert(holds, { seed: 84, numRuns: 500 });
});

test('an azimuth is brought to 0 up to 360', () => {
  expect([-90, 360, 725, -1e-20].map(normalizeAzimuthDeg)).toEqual([270, 0, 5, 0]);
});

test('a circle is closed and counterclockwise, and has the area and the distance of its radius', () => {
  const center = { latitude: -17, longitude: -65 };
  const area = circle(center, 10);
  const [ring] = area.coordinates;
  expect(ring.at(-1)).toEqual(ring[0]);
  expect(ring[1][0]).toBeLessThan(ring[0][0]);
  expect(areaKm2(area)).toBeCloseTo(Math.PI * 100, 1);
  expect(distanceToAreaKm(area, plainDestination(center, 33.5, 25))).toBeCloseTo(15, 2);
  expect(distanceToAreaKm(area, center)).toBe(0);
});
