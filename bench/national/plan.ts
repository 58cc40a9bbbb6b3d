// An invented national network. Stations stand where people live: at polling places, drawn by their registered voters.
import fs from 'node:fs';
import { parse } from 'csv-parse/sync';
import { fold } from '../../src/language/typed-text';
import { destination, pathBetween } from '../../src/radio/geo/geodesy';
import type { Location } from '../../src/radio/geo/location';
import { seededRandom } from '../../test/support/random';
import { referencePath } from '../support';

/** A municipality this near a larger one shares its service area, as La Paz does with El Alto. */
const SAME_CITY_KM = 25;
const CHANNELS = Array.from({ length: 38 }, (_, index) => 14 + index).filter((channel) => channel !== 37);
const CARDIOID = [0, 1, 4, 10, 18, 22, 25, 22, 18, 10, 4, 1].map((attenuationDb, index) => ({
  azimuthDeg: 30 * index,
  attenuationDb,
}));

interface Place extends Location {
  voters: number;
}

function readCities() {
  const rows: any[] = parse(fs.readFileSync(referencePath('population/recintos-2025.csv')), { columns: true });
  const municipalities = new Map<string, { name: string; department: string; places: Place[] }>();
  for (const { departamento, municipio, lat, lon, habilitados } of rows) {
    const key = `${departamento}/${municipio}`;
    const department = fold(departamento).toUpperCase().replace(' ', '_');
    if (!municipalities.has(key)) municipalities.set(key, { name: municipio, department, places: [] });
    municipalities
      .get(key)!
      .places.push({ latitude: Number(lat), longitude: Number(lon), voters: Number(habilitados) });
  }
  const votersOf = ({ places }: { places: Place[] }) => places.reduce((sum, { voters }) => sum + voters, 0);
  const cities: { name: string; department: string; center: Location; places: Place[] }[] = [];
  for (const town of [...municipalities.values()].sort((a, b) => votersOf(b) - votersOf(a))) {
    const { latitude, longitude } = town.places.reduce((a, b) => (b.voters > a.voters ? b : a));
    const center = { latitude, longitude };
    const larger = cities.find((city) => pathBetween(city.center, center).distanceKm < SAME_CITY_KM);
    if (larger) larger.places.push(...town.places);
    else cities.push({ ...town, center });
  }
  return cities.map((city) => ({ ...city, voters: votersOf(city) }));
}

/**
 * A city with n stations has about n^0.6 licences, on channels drawn at random, so many are adjacent or reused too near.
 * Each has a main station near the centre, sized to the city by Table 3, and its other stations are gap-fillers.
 */
export function planNation(stationCount: number, seed = 584) {
  const random = seededRandom(seed);
  const between = (least: number, most: number) => least + (most - least) * random();
  const near = (site: Location, km: number) => destination(site, between(0, 360), between(0, km));
  const draw = <T extends { voters: number }>(items: T[]): T => {
    let left = random() * items.reduce((sum, { voters }) => sum + voters, 0);
    return items.find(({ voters }) => (left -= voters) < 0)!;
  };

  const cities = readCities().map((city) => ({ ...city, count: 0 }));
  for (let drawn = 0; drawn < stationCount; drawn++) draw(cities).count++;
  return cities
    .filter(({ count }) => count > 0)
    .map(({ name, department, center, places, voters, count }) => {
      const [coverageType, erpDbk, antennaHeightM] =
        voters > 400_000
          ? (['A', 10, 75] as const)
          : voters > 80_000
            ? (['B', 3, 50] as const)
            : (['D', -10, 30] as const);
      const channels = CHANNELS.map((channel) => [random(), channel])
        .sort((a, b) => a[0] - b[0])
        .slice(0, Math.ceil(count ** 0.6));
      const licenses = channels.map(([, channel]) => ({ channel, stations: [] as object[] }));
      for (let index = 0; index < count; index++) {
        const station =
          index < licenses.length
            ? { role: 'MAIN', location: near(center, 1), antennaHeightM, power: { erpDbk: erpDbk - between(0, 3) } }
            : {
                role: 'GAP_FILLER',
                location: near(draw(places), 0.5),
                antennaHeightM: Math.round(between(15, 30)),
                power: { erpDbk: between(-30, -17) },
                pattern: CARDIOID,
                patternRotationDeg: Math.round(between(0, 359)),
              };
        licenses[index % licenses.length].stations.push({ name: `${name} ${index + 1} (ficticia)`, ...station });
      }
      return { area: { name: `${name} (área ficticia)`, department, coverageType, center }, licenses };
    });
}
