import type { MapLayer } from './map-layers';

export async function* writeGeoJson(layers: MapLayer[]): AsyncGenerator<string> {
  yield '{"type":"FeatureCollection","features":[';
  let separator = '\n';
  for (const { features } of layers) {
    for await (const { geometry, properties } of features) {
      yield separator + JSON.stringify({ type: 'Feature', geometry, properties });
      separator = ',\n';
    }
  }
  yield '\n]}\n';
}
