// An audience as the manual defines it: every station's path to every point, with no bound, cache or short cut. Only
// the field of one path is the product's, and that is tested against ITU-R's figures.
import { Geodesic } from 'geographiclib-geodesic';
import { TerrainStation } from '../../src/engine/reception/terrain-station';
import type { Ground } from '../../src/radio/propagation/ground';
import { PARAMETERS } from '../../src/regulation/parameters';

interface Place {
  latitude: number;
  longitude: number;
}

export interface PlainStation {
  name: string;
  location: Place;
  channel: number;
  technology: 'DIGITAL' | 'ANALOG';
  antennaHeightM: number;
  erpDbk: number;
  delayUs?: number;
  guardUs?: number;
}

export const plainEmitter = ({ location, channel, technology, antennaHeightM, erpDbk }: PlainStation): any => ({
  site: location,
  channel,
  technology,
  antennaHeightM,
  erpDbk,
  pattern: null,
  patternRotationDeg: 0,
  verticalPattern: null,
  isVerticallyPolarized: false,
});

/** Table 4: co-channel, then adjacent. */
const RATIOS_DB: Record<string, number[] | undefined> = {
  'DIGITAL into DIGITAL': [19, -24],
  'ANALOG into DIGITAL': [7, -26],
  'DIGITAL into ANALOG': [34, -11],
};

export const plainRatioDb = (victim: PlainStation, interferer: PlainStation) =>
  RATIOS_DB[`${interferer.technology} into ${victim.technology}`]?.[Math.abs(victim.channel - interferer.channel)];

/** For each point: "served", "unreached", or the name of the station that it is lost to. It is for UHF. */
export function plainOutcomes(own: PlainStation[], others: PlainStation[], ground: Ground, points: Place[]): string[] {
  const stations = [...own, ...others];
  const models = stations.map((station) => new TerrainStation(plainEmitter(station), ground, PARAMETERS));
  return points.map(({ latitude, longitude }) => {
    const signals = stations.map((station, index) => {
      const { azi1, s12 } = Geodesic.WGS84.Inverse(
        latitude,
        longitude,
        station.location.latitude,
        station.location.longitude,
      );
      models[index].reach(latitude, longitude);
      const [e50, e10] = [models[index].fieldDbuVm(50), models[index].fieldDbuVm(10)];
      const wanted = station.technology === 'DIGITAL' ? 2 * e50 - e10 : e50;
      return { station, bearing: azi1!, arrivalUs: s12! / 299.792458 + station.delayUs!, wanted, e10 };
    });
    const best = signals.slice(0, own.length).reduce((a, b) => (b.wanted > a.wanted ? b : a));
    if (best.wanted < (best.station.technology === 'DIGITAL' ? 60 : 70)) return 'unreached';
    const nuisances = signals.flatMap(({ station, bearing, arrivalUs, e10 }) => {
      const ratioDb = plainRatioDb(best.station, station);
      // With a delay undeclared the difference is NaN, and so not late.
      const isLate = Math.abs(arrivalUs - best.arrivalUs) > Math.min(station.guardUs!, best.station.guardUs!);
      if (ratioDb === undefined || (own.includes(station) && !isLate)) return [];
      const offDeg = (Math.acos(Math.cos(((bearing - best.bearing) * Math.PI) / 180)) * 180) / Math.PI;
      const lossDb = offDeg <= 20 ? 0 : offDeg >= 60 ? 16 : 0.4 * (offDeg - 20);
      return [{ name: station.name, levelDb: e10 + ratioDb - lossDb }];
    });
    const sumDb = 10 * Math.log10(nuisances.reduce((sum, { levelDb }) => sum + 10 ** (levelDb / 10), 0));
    return best.wanted > sumDb ? 'served' : nuisances.reduce((a, b) => (b.levelDb > a.levelDb ? b : a)).name;
  });
}
