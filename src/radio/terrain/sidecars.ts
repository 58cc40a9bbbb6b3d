// The files that programs write beside a raster, and that change what it says.
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { DOMParser, type Element, onErrorStopParsing } from '@xmldom/xmldom';
import { bytesOf, type Content } from './raster';

export type SidecarKind = 'aux' | 'mask' | 'header' | 'projection' | 'world';

/** One raster. `name` tells its format. */
export interface Source {
  name: string;
  content: Content;
  sidecars: Partial<Record<SidecarKind, Content>>;
}

export const SIDECAR_NAME = /\.(aux\.xml|msk|hdr|prj|tfw|tifw|tiffw|blw|wld)$/i;

/** The names among `neighbors` that belong to a raster, in any letter case. */
export function sidecarNames(name: string, neighbors: readonly string[]): [SidecarKind, string][] {
  const whole = name.toLowerCase();
  const [, stem, extension] = /^(.*)\.([^.]*)$/.exec(whole) ?? [];
  const candidates: [SidecarKind, string[]][] = [['aux', [`${whole}.aux.xml`]]];
  const isTiff = /^tiff?$/.test(extension);
  const isBinaryGrid = /^(bil|flt)$/.test(extension);
  if (isTiff) candidates.push(['mask', [`${whole}.msk`]]);
  if (isTiff || isBinaryGrid || extension === 'asc') candidates.push(['projection', [`${stem}.prj`, `${whole}.prj`]]);
  if (isTiff || isBinaryGrid) {
    candidates.push(['header', [`${stem}.hdr`, `${whole}.hdr`]]);
    candidates.push(['world', [`${stem}.${isTiff ? 'tfw' : 'blw'}`, `${whole}w`, `${stem}.wld`]]);
  }
  return candidates.flatMap(([kind, names]): [SidecarKind, string][] => {
    const found = neighbors.find((neighbor) => names.includes(neighbor.toLowerCase()));
    return found ? [[kind, found]] : [];
  });
}

export const textOf = async (content: Content): Promise<string> =>
  (await bytesOf(content)).toString('utf8').replace(/^\uFEFF/, '');

/** With a decimal point or comma. NaN for anything else. */
export const numberOf = (text = ''): number => Number(text.trim().replace(',', '.') || NaN);

/** What GDAL and ArcGIS note in an .aux.xml, apart from statistics. */
export interface Notes {
  noData?: number;
  scale?: number;
  offset?: number;
  unit?: string;
  referenceSystem?: string;
  geoTransform?: number[];
}

export async function notesOf({ sidecars: { aux } }: Source): Promise<Notes> {
  if (!aux) return {};
  const text = await textOf(aux);
  let root: Element;
  try {
    root = new DOMParser({ onError: onErrorStopParsing }).parseFromString(text, 'text/xml').documentElement!;
  } catch (cause) {
    throw new Error('its .aux.xml file is damaged; restore or remove it', { cause });
  }
  const band = [...root.getElementsByTagName('PAMRasterBand')].find((each) => each.getAttribute('band') === '1');
  const textIn = (parent: Element | undefined, tag: string): string | undefined =>
    parent?.getElementsByTagName(tag)[0]?.textContent?.trim() || undefined;
  const [noData, scale, offset] = ['NoDataValue', 'Scale', 'Offset'].map((tag) => {
    const given = textIn(band, tag);
    if (given === undefined || /^[-+]?(nan|inf)/i.test(given)) return undefined;
    if (Number.isNaN(numberOf(given))) throw new Error(`the ${tag} in its .aux.xml file is not a number`);
    return numberOf(given);
  });
  return {
    noData,
    scale,
    offset,
    unit: textIn(band, 'UnitType'),
    referenceSystem: textIn(root, 'SRS') ?? textIn(root, 'WKT'),
    geoTransform: textIn(root, 'GeoTransform')?.split(',').map(Number),
  };
}

/** An ESRI header: a name, here in lower case, and a value on each line. */
export type Header = Partial<Record<string, string>>;

export function headerOf(text: string): Header {
  const lines = [...text.matchAll(/^[ \t]*([a-z][a-z_ ]*?)[ \t=]+(\S+)[ \t]*$/gim)];
  return Object.fromEntries(lines.map(([, name, value]) => [name.toLowerCase(), value]));
}

export function noDataOf(header: Header): number[] {
  const given = header.nodata_value ?? header.nodata ?? header['data ignore value'];
  if (given === undefined || /nan|inf/i.test(given)) return [];
  if (Number.isNaN(numberOf(given))) throw new Error("its header's no-data value is not a number");
  return [numberOf(given)];
}

export async function sha256Of(content: Content): Promise<string> {
  const hash = createHash('sha256');
  if (typeof content === 'string') await pipeline(createReadStream(content), hash);
  else hash.update(content);
  return hash.digest('hex');
}

/** The file's SHA-256, or one over it and its sidecars. The statistics that QGIS leaves on opening a file do not count. */
export async function fingerprintOf(source: Source): Promise<string> {
  const { mask, header, projection, world } = source.sidecars;
  const notes = JSON.stringify(await notesOf(source));
  const hashes = await Promise.all(
    [source.content, mask, header, projection, world].map(async (content) => content && (await sha256Of(content))),
  );
  const isAlone = notes === '{}' && !(mask ?? header ?? projection ?? world);
  return isAlone ? hashes[0]! : sha256Of(Buffer.from(JSON.stringify([hashes, notes])));
}
