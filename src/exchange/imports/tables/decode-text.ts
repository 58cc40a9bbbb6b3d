import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { FileError } from '../importer';

const SAMPLE_BYTES = 2000;

function encodingOf(bytes: Buffer): string {
  const mark = bytes.subarray(0, 4).toString('hex');
  if (mark === 'fffe0000' || mark === '0000feff') return 'utf-32';
  if (mark.startsWith('fffe')) return 'utf-16le';
  if (mark.startsWith('feff')) return 'utf-16be';
  // With no mark, Latin text in UTF-16 still shows a zero in every other byte.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const [even, odd] = [0, 1].map((side) => sample.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (Math.abs(even - odd) > sample.length / 4) return odd > even ? 'utf-16le' : 'utf-16be';
  return mark.startsWith('efbbbf') || isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

/** How Spanish letters and signs look in UTF-8, which windows-1252 text never does by chance. */
const UTF8_LETTER = /\xc2[\xb0\xba]|\xc3[\x81\x89\x8d\x91\x93\x9a\xa1\xa9\xad\xb1\xb3\xba]/;

/** Reading such a file either way would garble some of its accents. */
function refuseMixed(bytes: Buffer): void {
  if (
    isUtf8(bytes) ||
    !(UTF8_LETTER.test(bytes.toString('latin1')) || bytes.subarray(0, 3).toString('hex') === 'efbbbf')
  )
    return;
  const row = bytes.toString('utf8').split('\ufffd')[0].split('\n').length;
  const text = {
    es: 'el archivo mezcla UTF-8 con otra codificación; corrija esta línea o vuelva a guardarlo',
    en: 'the file mixes UTF-8 with another encoding; mend this line or save it again',
  };
  throw new FileError(text, { row });
}

/** UTF-8 or UTF-16, with or without a mark, and otherwise windows-1252. The mark is dropped. */
export function decodeText(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  if (encoding === 'utf-8' || encoding === 'windows-1252') refuseMixed(bytes);
  return iconv.decode(bytes, encoding);
}
