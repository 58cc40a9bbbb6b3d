import fs from 'node:fs';
import path from 'node:path';
import { projectPath } from './paths';

const FOLDER = projectPath('src/console');

/** The text of every operation and fragment in the console's source. */
export function consoleDocuments(): string[] {
  return (fs.readdirSync(FOLDER, { recursive: true }) as string[])
    .filter((file) => /\.tsx?$/.test(file))
    .flatMap((file) => [...fs.readFileSync(path.join(FOLDER, file), 'utf8').matchAll(/\bgraphql\(\s*`([^`]+)`/g)])
    .map(([, text]) => text);
}
