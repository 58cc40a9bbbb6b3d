// Where the embedded database keeps things inside the data folder, and how its supervisor is found.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { keptSecret } from '../../secret-file';

/** Part of the stored format: another major version cannot open these files. */
export const MAJOR_VERSION = '18';
export const USER = 'registry';

/** What the supervisor says to each process that connects, as one line of JSON. */
export interface Greeting {
  error?: string;
}

/** On Linux and Windows the name vanishes with the process that holds it, which makes it a lock that never goes stale. */
function socketNamed(name: string): string {
  if (process.platform === 'linux') return `\0${name}`;
  return process.platform === 'win32' ? `\\\\.\\pipe\\${name}` : path.join(os.tmpdir(), `${name}.sock`);
}

export class Layout {
  readonly password: string;
  /** Owned by the user that PostgreSQL runs as. */
  readonly home: string;
  readonly cluster: string;
  readonly logFile: string;
  readonly portFile: string;
  readonly name: string;

  constructor(readonly dataDir: string) {
    this.password = keptSecret(dataDir, 'postgres-password');
    this.home = path.join(dataDir, 'postgres');
    this.cluster = path.join(this.home, MAJOR_VERSION);
    this.logFile = path.join(dataDir, 'postgres.log');
    this.portFile = path.join(dataDir, 'postgres-port');
    this.name = `tdt-${createHash('sha256').update(fs.realpathSync(dataDir)).update(this.password).digest('hex').slice(0, 20)}`;
  }

  /** Held by the supervisor. */
  get socket(): string {
    return socketNamed(this.name);
  }

  /** Held by the folder's one server. */
  get claimSocket(): string {
    return socketNamed(`${this.name}-serve`);
  }

  /** Zero before the first start. */
  get port(): number {
    return fs.existsSync(this.portFile) ? Number(fs.readFileSync(this.portFile, 'utf8')) || 0 : 0;
  }

  get url(): string {
    return `postgres://${USER}:${this.password}@127.0.0.1:${this.port}/postgres?sslmode=disable`;
  }
}
