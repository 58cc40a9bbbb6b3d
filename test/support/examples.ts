import fs from 'node:fs';
import path from 'node:path';

/** The code blocks of a page of the manual. */
export function examplesOf(page: string, language: string): string[] {
  const text = fs.readFileSync(path.join(__dirname, '../..', page), 'utf8');
  return [...text.matchAll(/^```(\w+)\n([^]*?)^```/gm)]
    .filter((block) => block[1] === language)
    .map((block) => block[2]);
}
