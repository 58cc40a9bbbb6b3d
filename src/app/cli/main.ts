import 'reflect-metadata';
import { RegistryError, SetupError } from '../../platform/errors';
import { TerrainError } from '../../radio/terrain/terrain-file';
import { program } from './program';

/** A connection that was cut off during shutdown must not keep the process alive, nor the exit cut off its output. */
function exit(code: number): void {
  process.stdout.write('', () => process.exit(code));
}

program.parseAsync().then(
  () => exit(0),
  (error: unknown) => {
    const isExpected = error instanceof SetupError || error instanceof RegistryError || error instanceof TerrainError;
    console.error(isExpected ? error.message : error);
    exit(1);
  },
);
