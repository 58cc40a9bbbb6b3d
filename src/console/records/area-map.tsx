import type { Geometry } from 'geojson';
import { circle, latLng } from 'leaflet';
import { type ReactElement, useMemo } from 'react';
import { Shape } from '../map/layers';
import { boundsOf, type Location, toBounds, toPoint, useLayer } from '../map/leaflet';
import { MapView } from '../map/map-view';
import { SHAPES } from '../map/styles';
import { t } from '../text/language';
import { RADII_KM } from './coverage-types';

const CENTER_DOT_KM = 0.3;
/** Room for the widest circle. */
const VIEW_WIDTH_M = 2400 * RADII_KM.A;

function Circle({
  center: { latitude, longitude },
  radiusKm,
  isSolid,
}: {
  center: Location;
  radiusKm: number;
  isSolid?: boolean;
}): null {
  useLayer(
    useMemo(() => {
      const { style } = SHAPES.area;
      const look = isSolid ? { color: style.color, fillOpacity: 1 } : style;
      return circle([latitude, longitude], { ...look, radius: radiusKm * 1000, interactive: false });
    }, [latitude, longitude, radiusKm, isSolid]),
  );
  return null;
}

interface AreaMapProps {
  boundaries?: Geometry[];
  center?: Location;
  radiusKm?: number;
  onPick?: (location: Location) => void;
}

export function AreaMap({ boundaries = [], center, radiusKm, onPick }: AreaMapProps): ReactElement {
  const fit = center ? toBounds(latLng(toPoint(center)).toBounds(VIEW_WIDTH_M)) : boundsOf(...boundaries);
  return (
    <MapView label={t('Mapa del área', 'Map of the area')} fit={fit} legend={['area']} onPick={onPick}>
      {boundaries.map((geometry, index) => (
        <Shape key={index} kind="area" geometry={geometry} isBold />
      ))}
      {center && <Circle center={center} radiusKm={CENTER_DOT_KM} isSolid />}
      {center && radiusKm && <Circle center={center} radiusKm={radiusKm} />}
    </MapView>
  );
}
