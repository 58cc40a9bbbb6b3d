import proj4 from 'proj4';
import { type Datum, WGS84 } from './datum';
import type { Location } from './location';

export interface Projection {
  toLocation(eastingM: number, northingM: number): Location;
  fromLocation(location: Location): [eastingM: number, northingM: number];
}

/** Universal Transverse Mercator on a datum, to and from WGS 84. Bolivia lies in zones 19 to 21 south. */
export function utm(zone: number, isSouth = true, datum: Datum = WGS84): Projection {
  const converter = proj4(`+proj=utm +zone=${zone}${isSouth ? ' +south' : ''} ${datum.definition} +units=m`);
  return {
    toLocation(eastingM, northingM) {
      const [longitude, latitude] = converter.inverse([eastingM, northingM]);
      return { latitude, longitude };
    },
    fromLocation: ({ latitude, longitude }) => converter.forward<[number, number]>([longitude, latitude]),
  };
}
