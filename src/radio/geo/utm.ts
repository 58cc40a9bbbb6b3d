import proj4 from 'proj4';
import type { Location } from './location';

export interface Projection {
  toLocation(eastingM: number, northingM: number): Location;
  fromLocation(location: Location): [eastingM: number, northingM: number];
}

/** Universal Transverse Mercator on WGS 84. Bolivia lies in zones 19 to 21 south. */
export function utm(zone: number, isSouth = true): Projection {
  const converter = proj4(`+proj=utm +zone=${zone}${isSouth ? ' +south' : ''} +datum=WGS84 +units=m`);
  return {
    toLocation(eastingM, northingM) {
      const [longitude, latitude] = converter.inverse([eastingM, northingM]);
      return { latitude, longitude };
    },
    fromLocation: ({ latitude, longitude }) => converter.forward<[number, number]>([longitude, latitude]),
  };
}
