import fs from 'node:fs';
import { projectPath } from './paths';

/** As GitHub makes it. */
const anchorOf = (heading: string) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

/** The text of a page, or for `page#anchor` from that heading to the next. Undefined if there is no such thing. */
export function textAt(reference: string): string | undefined {
  const [page, anchor] = reference.split('#');
  if (!fs.existsSync(projectPath(page))) return undefined;
  const text = fs.readFileSync(projectPath(page), 'utf8');
  return anchor ? text.split(/^#+ /m).find((section) => anchorOf(section.split('\n')[0]) === anchor) : text;
}

/** The code blocks of a page of the manual, or of one of its sections. */
export function examplesOf(reference: string, language: string): string[] {
  return [...textAt(reference)!.matchAll(/^```(\w+)\n([^]*?)^```/gm)]
    .filter((block) => block[1] === language)
    .map((block) => block[2]);
}
