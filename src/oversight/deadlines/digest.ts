// One mail to each licensee, in Spanish, with what one check found for it.
import { createTransport } from 'nodemailer';
import type { EntityManager } from 'typeorm';
import { readState } from '../../platform/database/registry-state';
import { messageOf } from '../../platform/errors';
import type { JobRequest } from '../../platform/jobs/outbox';
import type { Runtime } from '../../platform/runtime';
import { Licensee } from '../../register/licensees/licensee.entity';
import { DeadlineNotice, messageOfNotice } from './notice.entity';

const RETRY_PAUSE_MS = 15 * 60_000;
/** An older digest is no longer news, as when mail is first set up. */
const MAX_AGE_MS = 7 * 86_400_000;
const ANSWER_LIMIT_MS = 20_000;

interface Digest {
  id: number;
  checkId: number;
  licenseeId: number;
}

export async function findDueDigests({ config, manager, clock }: Runtime): Promise<JobRequest[]> {
  if (!config.SMTP_URL) return [];
  const now = clock.now();
  return manager.query(
    `SELECT id AS "targetId", attempt_count AS serial FROM deadline_digests
     WHERE next_attempt_at <= $1 AND check_id IN (SELECT id FROM deadline_checks WHERE ran_at > $2) ORDER BY id LIMIT 1000`,
    [now, new Date(now.getTime() - MAX_AGE_MS)],
  );
}

function textOf({ name }: Licensee, notices: DeadlineNotice[]): string {
  const section = (heading: string, items: DeadlineNotice[]): string[] =>
    items.length > 0
      ? [[heading, ...items.map((notice) => `- ${messageOfNotice(notice).es.replace(/\s+/g, ' ')}`)].join('\n')]
      : [];
  return [
    `Señores de ${name}:`,
    'El Registro de Televisión Digital Terrestre de la ATT les informa sobre los plazos de sus licencias.',
    ...section(
      'Plazos vencidos:',
      notices.filter(({ daysAhead }) => daysAhead === null),
    ),
    ...section(
      'Plazos próximos a vencer:',
      notices.filter(({ daysAhead }) => daysAhead !== null),
    ),
    'Si ya cumplieron, repórtenlo en el registro con su respaldo. Este aviso es automático e informativo.\n',
  ].join('\n\n');
}

/** Returns what became of it. */
async function send(
  { config, clock }: Runtime,
  manager: EntityManager,
  { id, checkId, licenseeId }: Digest,
): Promise<string> {
  const licensee = await manager.findOneByOrFail(Licensee, { id: licenseeId });
  const addresses = [...new Set(licensee.contacts.flatMap(({ email }) => email ?? []))];
  if (addresses.length === 0) return 'the licensee has no mail address';
  const limits = {
    connectionTimeout: ANSWER_LIMIT_MS,
    greetingTimeout: ANSWER_LIMIT_MS,
    socketTimeout: ANSWER_LIMIT_MS,
  };
  const transport = createTransport({ url: config.SMTP_URL, ...limits });
  await transport.sendMail({
    from: config.MAIL_FROM,
    to: addresses.map((address) => ({ name: '', address })),
    subject: `Plazos de televisión digital de ${licensee.name.replace(/\s+/g, ' ')}`,
    text: textOf(
      licensee,
      await manager.find(DeadlineNotice, { where: { checkId, licenseeId }, order: { id: 'ASC' } }),
    ),
    date: clock.now(),
    // The same on every try, so that a mailbox can drop a repeat.
    messageId: `<digest-${id}@${await readState<string>(manager, 'registryId')}.tdt-registry>`,
    headers: { 'auto-submitted': 'auto-generated' },
  });
  return 'sent';
}

/** The row stays locked while its mail goes out, so two workers cannot both send it. */
export async function sendDigest(runtime: Runtime, { targetId, serial }: JobRequest): Promise<void> {
  if (!runtime.config.SMTP_URL) return;
  await runtime.manager.transaction(async (manager) => {
    const [digest] = await manager.query<(Digest | undefined)[]>(
      `SELECT id, check_id AS "checkId", licensee_id AS "licenseeId" FROM deadline_digests
       WHERE id = $1 AND attempt_count = $2 AND next_attempt_at IS NOT NULL FOR UPDATE SKIP LOCKED`,
      [targetId, serial],
    );
    if (!digest) return;
    let nextAttemptAt: Date | null = null;
    const outcome = await send(runtime, manager, digest).catch((error: unknown) => {
      nextAttemptAt = new Date(runtime.clock.now().getTime() + RETRY_PAUSE_MS);
      return messageOf(error);
    });
    if (outcome !== 'sent')
      runtime.log.warn({ licenseeId: digest.licenseeId }, `A deadline digest was not sent: ${outcome}`);
    await manager.query(
      'UPDATE deadline_digests SET attempt_count = $2, outcome = $3, next_attempt_at = $4 WHERE id = $1',
      [targetId, serial + 1, outcome, nextAttemptAt],
    );
  });
}
