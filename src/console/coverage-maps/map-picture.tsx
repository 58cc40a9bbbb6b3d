// One layer of a drawn map over the relief, with its legend. It fetches nothing but the picture.
import type { PropsWithChildren, ReactElement } from 'react';
import type { Text } from '../../language/text';
import { Picture } from '../map/layers';
import type { Bounds } from '../map/leaflet';
import { MapView } from '../map/map-view';
import type { ShapeKind, SymbolKind } from '../map/styles';
import { say } from '../text/language';
import { FieldLegend } from './field-legend';
import type { DrawnMap } from './latest-maps';
import { StationLegend } from './station-layer';

export const LAYERS = {
  field: { es: 'Intensidad de campo', en: 'Field strength' },
  bestServer: { es: 'Mejor servidor', en: 'Best server' },
  interference: { es: 'Interferencia', en: 'Interference' },
  shadows: { es: 'Sombras', en: 'Shadows' },
} satisfies Record<string, Text>;

export type Layer = keyof typeof LAYERS;

export type PicturedMap = Pick<
  DrawnMap,
  'bounds' | 'legend' | 'pngPath' | 'shadowPngPath' | 'bestServer' | 'interference'
>;

export function picturePathOf(map: PicturedMap, layer: Layer): string | null {
  if (layer === 'field') return map.pngPath;
  return layer === 'shadows' ? map.shadowPngPath : (map[layer]?.pngPath ?? null);
}

interface MapPictureProps extends PropsWithChildren {
  map: PicturedMap;
  layer: Layer;
  /** The whole picture unless given. */
  fit?: Bounds;
  /** Of the shapes and pins that are its children. */
  legend: (ShapeKind | SymbolKind)[];
}

export function MapPicture({ map, layer, fit = map.bounds, legend, children }: MapPictureProps): ReactElement {
  const path = picturePathOf(map, layer);
  const stationLayer = (layer === 'bestServer' || layer === 'interference') && map[layer];
  return (
    <>
      <MapView label={say(LAYERS[layer])} fit={fit} legend={layer === 'shadows' ? [...legend, 'shadow'] : legend}>
        {path && <Picture path={path} bounds={map.bounds} />}
        {children}
      </MapView>
      {layer === 'field' && <FieldLegend bands={map.legend} />}
      {stationLayer && <StationLegend layer={stationLayer} />}
    </>
  );
}
