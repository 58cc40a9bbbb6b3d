// The map's view, which the address keeps as `at=latitude,longitude,zoom`.
import type { Map } from 'leaflet';
import { useEffect, useRef, useState } from 'react';
import { type Bounds, toBounds } from '../map/leaflet';
import { setParameters, useParameter } from '../shell/address';

export interface View {
  bounds: Bounds;
  /** The side of the cells in which stations are counted together. */
  cellDeg: number;
}

const CELL_PX = 64;
const SETTLE_MS = 120;

function viewOf(map: Map): View {
  const cellDeg = (CELL_PX * 360) / 256 / 2 ** map.getZoom();
  const { west, south, east, north } = toBounds(map.getBounds());
  // Whole cells, so that a count does not change as its cell slides off the screen.
  const down = (degrees: number, limit: number): number => Math.max(-limit, Math.floor(degrees / cellDeg) * cellDeg);
  const bounds = { west: down(west, 180), south: down(south, 90), east: -down(-east, 180), north: -down(-north, 90) };
  return { bounds, cellDeg };
}

function textOf(map: Map): string {
  const { lat, lng } = map.getCenter();
  return `${lat.toFixed(4)},${lng.toFixed(4)},${map.getZoom()}`;
}

export function moveTo(map: Map, text: string): void {
  const [latitude, longitude, zoom] = text.split(',').map(Number);
  const isSound = Math.abs(latitude) <= 85 && Math.abs(longitude) <= 180 && Number.isFinite(zoom);
  if (isSound && text !== textOf(map)) map.setView([latitude, longitude], zoom, { animate: false });
}

/** Keeps the map and the address in step, both ways. */
export function useView(map: Map | null): View | null {
  const [at] = useParameter('at');
  const [view, setView] = useState<View | null>(null);
  // The map may have moved on since it wrote its place, and must not be pulled back.
  const written = useRef('');
  useEffect(() => void (map && at !== written.current && moveTo(map, at)), [map, at]);
  useEffect(() => {
    if (!map) return undefined;
    let timer: number | undefined;
    const onMove = (): void => {
      clearTimeout(timer);
      timer = window.setTimeout(() => {
        setView(viewOf(map));
        written.current = textOf(map);
        setParameters({ at: written.current });
      }, SETTLE_MS);
    };
    setView(viewOf(map));
    map.on('moveend', onMove);
    return () => {
      clearTimeout(timer);
      map.off('moveend', onMove);
    };
  }, [map]);
  return view;
}
