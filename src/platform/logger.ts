import pino, { type Logger } from 'pino';

export type { Logger };

/** JSON lines on stderr, which leaves stdout to what a command prints. */
export function createLogger(level: string): Logger {
  // A failed query carries its parameters, which may be secrets or whole documents.
  const redact = { paths: ['err.parameters', 'err.client'], remove: true };
  return pino({ level, redact, timestamp: pino.stdTimeFunctions.isoTime }, pino.destination({ fd: 2, sync: true }));
}
