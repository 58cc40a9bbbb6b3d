import fs from 'node:fs';
import { projectPath } from './paths';

/** The code blocks of a page of the manual. */
export function examplesOf(page: string, language: string): string[] {
  const text = fs.readFileSync(projectPath(page), 'utf8');
  return [...text.matchAll(/^```(\w+)\n([^]*?)^```/gm)]
    .filter((block) => block[1] === language)
    .map((block) => block[2]);
}
