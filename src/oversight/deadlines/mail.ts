// Mail to licensees, which is in Spanish.
import { createTransport } from 'nodemailer';
import type { EntityManager } from 'typeorm';
import { readState } from '../../platform/database/registry-state';
import { messageOf } from '../../platform/errors';
import type { Runtime } from '../../platform/runtime';

export const RETRY_PAUSE_MS = 15 * 60_000;
export const RETRY_PERIOD_MS = 7 * 86_400_000;
const ANSWER_LIMIT_MS = 20_000;

export const SENT = 'sent';

interface Mail {
  /** The same on every try, so that a mailbox can drop a repeat. */
  key: string;
  addresses: string[];
  licenseeName: string;
  subject: string;
  paragraphs: string[];
}

const oneLine = (text: string): string => text.replace(/\s+/g, ' ');

/** A paragraph that lists items, or none if there are none. */
export function listOf(heading: string, items: string[]): string[] {
  return items.length > 0 ? [[heading, ...items.map((item) => `- ${oneLine(item)}`)].join('\n')] : [];
}

export async function sendMail({ config, clock }: Runtime, manager: EntityManager, mail: Mail): Promise<void> {
  const limits = {
    connectionTimeout: ANSWER_LIMIT_MS,
    greetingTimeout: ANSWER_LIMIT_MS,
    socketTimeout: ANSWER_LIMIT_MS,
  };
  await createTransport({ url: config.SMTP_URL, ...limits }).sendMail({
    from: config.MAIL_FROM,
    to: mail.addresses.map((address) => ({ name: '', address })),
    subject: oneLine(`${mail.subject} de ${mail.licenseeName}`),
    text: `${[`Señores de ${mail.licenseeName}:`, ...mail.paragraphs].join('\n\n')}\n`,
    date: clock.now(),
    messageId: `<${mail.key}@${await readState<string>(manager, 'registryId')}.tdt-registry>`,
    headers: { 'auto-submitted': 'auto-generated' },
  });
}

/** Runs `send`, which says what became of the mail, and records that on its rows. A failure is tried again later. */
export async function attemptMail(
  { clock, log }: Runtime,
  manager: EntityManager,
  { table, ids, licenseeId }: { table: 'deadline_digests' | 'mailed_flags'; ids: number[]; licenseeId: number },
  send: () => Promise<string>,
): Promise<void> {
  let nextAttemptAt: Date | null = null;
  const outcome = await send().catch((error: unknown) => {
    nextAttemptAt = new Date(clock.now().getTime() + RETRY_PAUSE_MS);
    return messageOf(error);
  });
  if (outcome !== SENT) log.warn({ licenseeId }, `A mail about deadlines was not sent: ${outcome}`);
  await manager.query(
    `UPDATE ${table} SET attempt_count = attempt_count + 1, outcome = $2, next_attempt_at = $3 WHERE id = ANY($1)`,
    [ids, outcome, nextAttemptAt],
  );
}
