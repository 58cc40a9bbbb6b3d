// The public keys of ATT's identity provider, from its JWKS address (RFC 7517). jose's own remote key set would
// not serve: it keeps no keys through an outage, does not pause after a failed fetch, and reads the system's clock.
import { createPublicKey, type JsonWebKey, type KeyObject } from 'node:crypto';
import type { Algorithm } from 'jsonwebtoken';
import { messageOf } from '../../platform/errors';
import type { Runtime } from '../../platform/runtime';

export interface ProviderKey {
  id: unknown;
  key: KeyObject;
  /** Set by the key, and never by a token. */
  algorithm: Algorithm;
}

/** A key that the provider has withdrawn works for at most this long. */
const FRESH_MS = 5 * 60_000;
/** Or for this long, while the provider cannot be reached. */
const STALE_MS = 60 * 60_000;
/** Tokens with made-up key ids must not turn into a flood of requests. */
const REFETCH_PAUSE_MS = 5000;
const ANSWER_LIMIT_MS = 5000;

function readKey(jwk: JsonWebKey): ProviderKey[] {
  const byType = jwk.kty === 'RSA' ? 'RS256' : { 'P-256': 'ES256', 'P-384': 'ES384', 'P-521': 'ES512' }[jwk.crv ?? ''];
  const algorithm = jwk.alg ?? byType;
  if ((jwk.use ?? 'sig') !== 'sig' || typeof algorithm !== 'string' || !/^[REP]S(256|384|512)$/.test(algorithm))
    return [];
  try {
    return [{ id: jwk.kid, key: createPublicKey({ key: jwk, format: 'jwk' }), algorithm: algorithm as Algorithm }];
  } catch {
    return [];
  }
}

export class ProviderKeys {
  private keys: ProviderKey[] = [];
  private fetchedMs = -Infinity;
  private triedMs = -Infinity;
  private fetching?: Promise<void>;

  constructor(
    private readonly url: string,
    private readonly runtime: Runtime,
  ) {}

  /** A token that names no key is taken to mean the only one. */
  async find(keyId: string | undefined): Promise<ProviderKey | undefined> {
    const nowMs = this.runtime.clock.now().getTime();
    const known = (): ProviderKey | undefined =>
      this.keys.find(({ id }) => (keyId === undefined ? this.keys.length === 1 : id === keyId));
    if (known() && nowMs - this.fetchedMs < FRESH_MS) return known();
    if (nowMs - this.triedMs >= REFETCH_PAUSE_MS) [this.triedMs, this.fetching] = [nowMs, this.fetch(nowMs)];
    await this.fetching;
    return nowMs - this.fetchedMs < STALE_MS ? known() : undefined;
  }

  private async fetch(nowMs: number): Promise<void> {
    try {
      const response = await fetch(this.url, { redirect: 'error', signal: AbortSignal.timeout(ANSWER_LIMIT_MS) });
      if (!response.ok) throw new Error(`it answered HTTP ${response.status}`);
      this.keys = ((await response.json()) as { keys: JsonWebKey[] }).keys.flatMap(readKey);
      this.fetchedMs = nowMs;
    } catch (error) {
      this.runtime.log.error(`JWKS_URL cannot be read: ${messageOf((error as Error).cause ?? error)}`);
    }
  }
}
