import os from 'node:os';
import { issueCredential } from '../credentials/credential.service';
import { type Role, SYSTEM } from '../platform/actor';
import { RegistryError, SetupError } from '../platform/errors';
import { withRegistry } from './support';

interface TokenOptions {
  role: Role;
  licensee?: string;
  name?: string;
  days?: number;
}

const FLAGS: Record<string, string> = { licenseeId: '--licensee', name: '--name', validDays: '--days' };

export function printToken({ role, licensee, name, days }: TokenOptions): Promise<void> {
  return withRegistry(async (runtime) => {
    const input = { role, licenseeId: licensee, name: name ?? `${role}@${os.hostname()}`, validDays: days };
    try {
      console.log((await runtime.write(SYSTEM, (tx) => issueCredential(tx, runtime.config, input))).token);
    } catch (error) {
      if (!(error instanceof RegistryError)) throw error;
      throw new SetupError(error.problems.map(({ path, text }) => `${FLAGS[path[1]]}: ${text.en}`).join('\n'));
    }
  });
}
