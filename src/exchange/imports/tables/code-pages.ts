// Text that is not Unicode does not say how its accents are written, so they are told by which reading gives Spanish.
import iconv from 'iconv-lite';

/** Excel's "CSV", "CSV (MS-DOS)" and "CSV (Macintosh)". On a tie the earlier wins. */
const CODE_PAGES = ['windows-1252', 'cp850', 'macintosh'];
const MAX_SAMPLES = 5000;

/** What a character beyond ASCII is worth, as the middle one of three. The first that fits counts. */
const LIKELIHOODS: [RegExp, number][] = [
  [/^(\p{Ll}\p{Lu}.|.\p{Ll}[\p{Lu}\d]|\P{L}\p{L}\P{L})$/su, 0],
  [/^([aeiouáéíóú]ñ[aeiouáéíóú]|\P{L}ñ[aeiou]|gü[eií])$/iu, 3],
  [/^(aá|eé|ií|oó|uú)/iu, 0],
  [/^.[áéíóú]/isu, 3],
  [/^[\dNn][°º]|^\d[’”´]|^[ (;,\t]°\P{L}/u, 3],
  [/^\P{Ll}\u00a0|^.\u00a0\P{Ll}/su, 3],
  [/^.([ãõçâêôüª]|\u00a0)/isu, 2],
  [/^(\P{L}[“‘«¿¡].|.[”’»…]\P{L}|.[–—´’].|.[°º²µ±×€·].)$/su, 1],
];

function scoreOf(samples: Buffer[], codePage: string): number {
  return samples.reduce((sum, sample) => {
    const text = iconv.decode(sample, codePage);
    return sum + (LIKELIHOODS.find(([pattern]) => pattern.test(text))?.[1] ?? -2);
  }, 0);
}

/** The likeliest code page, and another that reads as well, if there is one. */
export function guessCodePage(bytes: Buffer): [likeliest: string, rival?: string] {
  const samples: Buffer[] = [];
  for (let at = 0; at < bytes.length && samples.length < MAX_SAMPLES; at++)
    if (bytes[at] > 127) samples.push(Buffer.of(bytes[at - 1] ?? 32, bytes[at], bytes[at + 1] ?? 32));
  const scores = CODE_PAGES.map((codePage) => scoreOf(samples, codePage));
  const best = Math.max(...scores);
  if (best <= 0) return [CODE_PAGES[0]];
  const [likeliest, rival] = CODE_PAGES.filter((_, index) => scores[index] === best);
  return [likeliest, rival];
}

/** Each of these as it looks when its UTF-8 is opened as windows-1252 or Latin-1: `Ã³` for `ó`. */
const GARBLED = new Map(
  [...'áéíóúñüÁÉÍÓÚÑÜãõçâêô°ºª´¿¡“”‘’–—′″\u00a0\ufeff'].flatMap((letter): [string, string][] => {
    const bytes = [...Buffer.from(letter)];
    const windows = bytes.map((byte) =>
      iconv.decode(Buffer.of(byte), 'windows-1252').replace('\ufffd', String.fromCharCode(byte)),
    );
    return [
      [windows.join(''), letter],
      [String.fromCharCode(...bytes), letter],
    ];
  }),
);
const ANY_GARBLED = new RegExp([...GARBLED.keys()].join('|'), 'g');

export function mendDoubleEncoding(text: string): string {
  return text.replace(ANY_GARBLED, (garbled) => GARBLED.get(garbled)!);
}
