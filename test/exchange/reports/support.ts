import { inflateSync } from 'node:zlib';
import type { Client } from '../../support/client';

/** Each page's lines, read back from the PDF's own bytes through its fonts' maps to Unicode. */
export function pagesOf(pdf: Buffer): string[][] {
  const source = pdf.toString('latin1');
  const objectAt = (id: string) => source.slice(source.indexOf(`\n${id} 0 obj\n`)).split('\nendobj')[0];
  const follow = (object: string, key: string) => objectAt(new RegExp(`/${key} (\\d+) 0 R`).exec(object)![1]);
  const streamOf = (object: string) =>
    inflateSync(Buffer.from(/\nstream\n(.*)\nendstream/s.exec(object)![1], 'latin1')).toString('latin1');
  const codesOf = (hex: string) => (hex.match(/[0-9a-f]{4}/g) ?? []).map((code) => parseInt(code, 16));
  const glyphsOf = (font: string) =>
    [...streamOf(follow(font, 'ToUnicode')).matchAll(/\[(.*?)\]/g)]
      .flatMap(([, list]) => list.match(/<.*?>/g)!)
      .map((hex) => String.fromCharCode(...codesOf(hex)));

  return [.../\/Kids \[(.*?)\]/.exec(source)![1].matchAll(/(\d+) 0 R/g)].map(([, id]) => {
    const page = objectAt(id);
    const fonts: Record<string, string[]> = {};
    return [...streamOf(follow(page, 'Contents')).matchAll(/\/(F\d+) [\d.]+ Tf\n(.*?)\nET/gs)].map(
      ([, font, shown]) => {
        fonts[font] ??= glyphsOf(follow(follow(page, 'Resources'), font));
        const codes = codesOf((shown.match(/<.*?>/g) ?? []).join(''));
        return codes
          .map((code) => fonts[font][code])
          .join('')
          .replaceAll('\u00a0', ' ');
      },
    );
  });
}

export async function download(client: Client, kind: string, id: string) {
  const response = await client.fetch(`/${kind}s/${id}/report.pdf`);
  const body = Buffer.from(await response.arrayBuffer());
  const pages = response.ok ? pagesOf(body) : [];
  const text = response.ok ? pages.flat().join(' ') : body.toString();
  return { status: response.status, headers: response.headers, body, pages, text };
}
