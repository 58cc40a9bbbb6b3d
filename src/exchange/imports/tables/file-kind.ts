// Tells what a file is by its contents, since its name often lies.
import type { Text } from '../../../language/text';

const startOf = (bytes: Buffer, length = 16): string => bytes.toString('latin1', 0, length);

export const isZip = (bytes: Buffer): boolean => startOf(bytes, 4) === 'PK\x03\x04';

/** The container of Office's files before 2007, and of later ones with a password. */
const isCompound = (bytes: Buffer): boolean => startOf(bytes, 4) === '\xd0\xcf\x11\xe0';

const hasStream = (bytes: Buffer, name: string): boolean => bytes.includes(`${name}\0`, 0, 'utf16le');

/** Excel 2 to 4, which some programs still write, has no container. */
export const isXls = (bytes: Buffer): boolean =>
  isCompound(bytes) || /^09(00|02|04|08)(04|06|08|10)00/.test(bytes.toString('hex', 0, 4));

/** Which of the text formats with tags holds sheets, if any does. */
export function markupOf(text: string): 'excel' | 'openDocument' | 'html' | undefined {
  const start = text.slice(0, 20_000);
  if (!/^\s*</.test(start)) return undefined;
  if (/<(\w+:)?Workbook\s[^>]*office:spreadsheet/.test(start)) return 'excel';
  if (/<office:document\s/.test(start)) return 'openDocument';
  if (/<(\w+:)?(kml|Placemark)[\s>]/.test(start)) return undefined;
  return /<(html|!doctype html)[\s>]/i.test(start) || /<table[\s>]/i.test(text) ? 'html' : undefined;
}

/** A workbook, an HTML table or a zipped table, for an importer that also takes maps or plain text. */
export function holdsSheets(bytes: Buffer): boolean {
  if (!isZip(bytes))
    return isXls(bytes) || markupOf(startOf(bytes, 1e6).replace(/^(\xef\xbb\xbf|\xff\xfe)|\0/g, '')) !== undefined;
  if (bytes.includes('xl/workbook') || bytes.includes('content.xml')) return true;
  // The archive's directory, which has the names, is at its end.
  const names = bytes.subarray(-1e5).toString('latin1').split('PK\x01\x02').slice(1).join();
  return /\.(csv|tsv|txt|xls|ods)/i.test(names) && !/\.(shp|kml|geojson|tif|asc)/i.test(names);
}

export const HAS_PASSWORD: Text = {
  es: 'El libro tiene contraseña; ábralo y guarde una copia sin contraseña.',
  en: 'The workbook has a password; open it and save a copy with none.',
};

const WORD: Text = {
  es: 'El archivo es un documento de Word; copie su tabla a una hoja de cálculo.',
  en: 'The file is a Word document; copy its table into a spreadsheet.',
};

const SIGNATURES: [start: RegExp, what: Text][] = [
  [
    /^SQLite format 3/,
    {
      es: 'El archivo es un GeoPackage u otra base de datos SQLite; exporte su capa como GeoJSON, shapefile o CSV.',
      en: 'The file is a GeoPackage or another SQLite database; export its layer as GeoJSON, a shapefile or CSV.',
    },
  ],
  [
    /^.{4}Standard (Jet|ACE)/s,
    {
      es: 'El archivo es una base de datos de Access; exporte su tabla como XLSX o CSV.',
      en: 'The file is an Access database; export its table as XLSX or CSV.',
    },
  ],
  [
    /^\s*%PDF/,
    {
      es: 'El archivo es un PDF; importe el archivo del que se imprimió.',
      en: 'The file is a PDF; import the file from which it was printed.',
    },
  ],
  [/^\{\\rtf/, WORD],
  [
    /^(Rar!|7z\xbc\xaf|[^ -~]\x8b|\xfd7zXZ|BZh\d1AY)/,
    {
      es: 'El archivo está comprimido con RAR, 7z, gzip o similar; descomprímalo primero.',
      en: 'The file is packed with RAR, 7z, gzip or the like; unpack it first.',
    },
  ],
  [
    /^(\x89PNG|\xff\xd8\xff|GIF8[79]a|II[*+]\0|MM\0[*+]|RIFF.{4}WEBP|BM.{4}\0{4})/s,
    {
      es: 'El archivo es una imagen; importe el archivo que tiene los datos.',
      en: 'The file is an image; import the file that has the data.',
    },
  ],
  [/^PAR1[^ -~]/, { es: 'El archivo es Parquet; expórtelo como CSV.', en: 'The file is Parquet; export it as CSV.' }],
  [
    /^MIME-Version:/i,
    {
      es: 'El archivo es una página web de un solo archivo (MHT); ábralo en Excel y guárdelo como XLSX.',
      en: 'The file is a single-file web page (MHT); open it in Excel and save it as XLSX.',
    },
  ],
];

/** What a file is and what to do with it, if it is of a known kind that holds neither plain text nor readable sheets. */
export function describeUnreadable(bytes: Buffer): Text | undefined {
  if (isZip(bytes)) return bytes.includes('word/document.xml') ? WORD : undefined;
  if (!isCompound(bytes)) return SIGNATURES.find(([start]) => start.test(startOf(bytes, 32)))?.[1];
  if (hasStream(bytes, 'EncryptedPackage')) return HAS_PASSWORD;
  return hasStream(bytes, 'WordDocument') && !hasStream(bytes, 'Workbook') ? WORD : undefined;
}
