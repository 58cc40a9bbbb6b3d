// What lies under every map: the border, the towns, the relief, and a tile server's tiles if one is set.
import { control, divIcon, geoJSON, type Layer, layerGroup, type Map, marker, type Point, tileLayer } from 'leaflet';
import { useEffect, useMemo } from 'react';
import { graphql, type ResultOf } from '../api/graphql';
import { useAsk } from '../api/hooks';
import { textElement, toLeaflet, toPoint, useLayer, useMap } from './leaflet';
import { ReliefLayer } from './relief';

const BASE_MAP = graphql(`
  query BaseMap {
    baseMap {
      border
      attribution
      tileUrl
      towns {
        name
        location {
          latitude
          longitude
        }
      }
      relief {
        tilePath
        maxZoom
        bounds {
          west
          south
          east
          north
        }
      }
    }
  }
`);

type Base = ResultOf<typeof BASE_MAP>['baseMap'];

const TOWN_SPACING_PX = { x: 110, y: 44 };

/** The largest first, and each only where its name has room. */
function townMarkers(map: Map, towns: Base['towns']): Layer[] {
  const taken: Point[] = [];
  const view = map.getBounds().pad(0.2);
  return towns.flatMap(({ name, location }) => {
    const point = map.project(toPoint(location));
    const isCrowded = taken.some(
      ({ x, y }) => Math.abs(x - point.x) < TOWN_SPACING_PX.x && Math.abs(y - point.y) < TOWN_SPACING_PX.y,
    );
    if (isCrowded) return [];
    taken.push(point);
    if (!view.contains(toPoint(location))) return [];
    const icon = divIcon({ html: textElement(name), className: 'map-town', iconSize: [7, 7] });
    return marker(toPoint(location), { icon, interactive: false, keyboard: false, pane: 'towns' });
  });
}

function groundLayers({ border, tileUrl, relief }: Base): Layer[] {
  const style = { color: '#7d7666', weight: 1.2, fillColor: '#fcfaf0', fillOpacity: tileUrl ? 0 : 1 };
  const layers: Layer[] = [geoJSON(border, { interactive: false, pane: 'land', style })];
  if (tileUrl) layers.push(tileLayer(tileUrl, { referrerPolicy: 'origin' }));
  if (relief) {
    const options = {
      bounds: toLeaflet(relief.bounds),
      maxNativeZoom: relief.maxZoom,
      pane: 'relief',
      updateWhenZooming: false,
    };
    layers.push(new ReliefLayer(relief.tilePath, options));
  }
  return layers;
}

export function BaseMap(): null {
  const map = useMap();
  const base = useAsk(BASE_MAP, {}, { keepsPrevious: true }).data?.baseMap;
  useLayer(useMemo(() => (base ? layerGroup(groundLayers(base)) : null), [base]));
  useEffect(() => {
    if (!base) return undefined;
    const credit = control
      .attribution({ prefix: false })
      .addAttribution(textElement(base.attribution).innerHTML)
      .addTo(map);
    const towns = layerGroup().addTo(map);
    const draw = (): void => {
      towns.clearLayers();
      for (const town of base.tileUrl ? [] : townMarkers(map, base.towns)) towns.addLayer(town);
    };
    draw();
    map.on('moveend', draw);
    return () => {
      map.off('moveend', draw);
      towns.remove();
      credit.remove();
    };
  }, [map, base]);
  return null;
}
