import path from 'node:path';

/** A path inside the project, such as `docs/api.md`. */
export const projectPath = (...steps: string[]) => path.join(__dirname, '../..', ...steps);
