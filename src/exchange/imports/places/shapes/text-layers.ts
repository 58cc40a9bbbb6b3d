// GeoJSON, TopoJSON and KML.
import { kml } from '@tmcw/togeojson';
import { DOMParser } from '@xmldom/xmldom';
import { feature } from 'topojson-client';
import type { Topology } from 'topojson-specification';
import { readText } from '../../tables/decode-text';
import { fromCrsName } from './reference-system';
import { damaged, type Layer } from './shape';

interface GeoJson {
  type?: string;
  features?: unknown;
  crs?: { properties?: { name?: string; code?: number } } | null;
}

/** No GIS writes the other code pages that a spreadsheet may be in, so none is guessed. */
export const mapText = (bytes: Buffer): string => readText(bytes, 'windows-1252').text.trim();

function featuresOf(value: unknown): Layer['features'] {
  if (Array.isArray(value)) return value.flatMap(featuresOf);
  const { type, features } = Object(value) as GeoJson;
  if (type === 'FeatureCollection' && Array.isArray(features)) return featuresOf(features);
  if (type === 'Feature') return [value as object];
  const isGeometry = ['coordinates', 'geometries'].some((member) => member in Object(value));
  // Anything else is a plain record, whose coordinates may be among its properties.
  return [isGeometry ? { geometry: value } : { properties: value }];
}

/** Each object of a topology is a layer. */
export function jsonLayers(text: string): Layer[] {
  try {
    const value = JSON.parse(text) as GeoJson;
    const crs = value.crs?.properties;
    const system = crs && fromCrsName(crs.name ?? `EPSG:${crs.code}`);
    if (value.type !== 'Topology') return [{ features: featuresOf(value), ...system }];
    const topology = value as unknown as Topology;
    const objects = Object.entries(topology.objects);
    return objects.map(([name, object]) => ({
      name: objects.length > 1 ? name : undefined,
      features: featuresOf(feature(topology, object)),
      ...system,
    }));
  } catch (error) {
    throw damaged('JSON', error);
  }
}

export function kmlLayer(text: string): Layer {
  try {
    // Google Earth forgives prefixes and spaces after commas, and the converter would silently drop those shapes.
    const plain = text
      .replace(/<(\/?)kml:/g, '<$1')
      .replace(/<coordinates>[^<]*/g, (list) => list.replace(/\s+/g, ' ').replace(/ ?, ?/g, ','));
    const parser = new DOMParser({ onError: () => undefined, xmlns: { xsi: 'xsi', gx: 'gx', atom: 'atom' } });
    const document = parser.parseFromString(plain, 'text/xml');
    for (const { textContent } of Array.from(document.getElementsByTagName('coordinates'))) {
      const tuples = textContent?.match(/\S+/g) ?? [];
      const faulty = tuples.find((tuple) => !/^[-+\d.e]+,[-+\d.e]+(,[-+\d.e]*)?$/i.test(tuple));
      if (faulty) throw new Error(`<coordinates> ${faulty}`);
    }
    return { features: kml(document).features };
  } catch (error) {
    throw damaged('KML', error);
  }
}
