// What joins Leaflet to React. Leaflet reads a string as HTML, so text reaches it only inside elements.
import type { Geometry } from 'geojson';
import { geoJSON, type LatLng, type LatLngBounds, latLngBounds, type LatLngTuple, type Layer, type Map } from 'leaflet';
import { createContext, useContext, useEffect } from 'react';

export interface Location {
  latitude: number;
  longitude: number;
}

export interface Bounds {
  west: number;
  south: number;
  east: number;
  north: number;
}

export const MapContext = createContext<Map | null>(null);
export const useMap = (): Map => useContext(MapContext)!;

/** Keeps a layer on the map. Memoize it, or it is drawn again at each render. */
export function useLayer(layer: Layer | null): void {
  const map = useMap();
  useEffect(() => {
    layer?.addTo(map);
    return () => void layer?.remove();
  }, [map, layer]);
}

export function textElement(text: string): HTMLElement {
  return Object.assign(document.createElement('span'), { textContent: text });
}

export const toPoint = ({ latitude, longitude }: Location): LatLngTuple => [latitude, longitude];

/** To about a metre. */
export const toLocation = ({ lat, lng }: LatLng): Location => ({
  latitude: Number(lat.toFixed(5)),
  longitude: Number(lng.toFixed(5)),
});
export const toLeaflet = ({ west, south, east, north }: Bounds): LatLngBounds =>
  latLngBounds([south, west], [north, east]);

export function toBounds(bounds: LatLngBounds): Bounds {
  return { west: bounds.getWest(), south: bounds.getSouth(), east: bounds.getEast(), north: bounds.getNorth() };
}

/** The bounds around shapes and points; undefined if there are none. */
export function boundsOf(...things: (Geometry | Location | null | undefined)[]): Bounds | undefined {
  const bounds = latLngBounds([]);
  for (const thing of things) if (thing) bounds.extend('type' in thing ? geoJSON(thing).getBounds() : toPoint(thing));
  return bounds.isValid() ? toBounds(bounds) : undefined;
}
