import os from 'node:os';
import { type Role, SYSTEM } from '../../platform/actor';
import { RegistryError, SetupError } from '../../platform/errors';
import { Credential } from '../credentials/credential.entity';
import { issueCredential, revokeCredential } from '../credentials/credential.service';
import { checkSecret } from '../credentials/shared-secret';
import { printTable, withRegistry } from './support';

interface TokenOptions {
  role: Role;
  licensee?: string;
  name?: string;
  days?: number;
}

const FLAGS: Record<string, string> = { licenseeId: '--licensee', name: '--name', validDays: '--days' };

export function printToken({ role, licensee, name, days }: TokenOptions): Promise<void> {
  return withRegistry(async (runtime) => {
    await checkSecret(runtime);
    const input = { role, licenseeId: licensee, name: name ?? `${role}@${os.hostname()}`, validDays: days };
    try {
      console.log((await runtime.write(SYSTEM, (tx) => issueCredential(tx, runtime.config, input))).token);
    } catch (error) {
      if (!(error instanceof RegistryError)) throw error;
      throw new SetupError(error.problems.map(({ path, text }) => `${FLAGS[path[1]]}: ${text.en}`).join('\n'));
    }
  });
}

export function listTokens(): Promise<void> {
  return withRegistry(async ({ manager, clock }) => {
    const credentials = await manager.find(Credential, { order: { id: 'ASC' } });
    printTable(
      ['Id', 'Name', 'Role', 'Licensee', 'Expires', 'State'],
      credentials.map(({ id, name, role, licenseeId, expiresAt, revokedAt }) => {
        const state = revokedAt ? 'revoked' : expiresAt <= clock.now() ? 'expired' : 'valid';
        return [id, name, role, licenseeId ?? '', expiresAt.toISOString(), state];
      }),
    );
  });
}

export function revokeToken(id: string): Promise<void> {
  return withRegistry(async (runtime) => {
    const { name } = await runtime.write(SYSTEM, (tx) => revokeCredential(tx, id));
    console.log(`Revoked credential ${id} (${name}).`);
  });
}
