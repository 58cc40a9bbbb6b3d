import { once } from 'node:events';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';

/** A mail server on this machine, which keeps what it is sent. */
export async function startMailbox() {
  const mailbox = { mails: [] as any[], isRefusing: false };
  const smtp = new SMTPServer({
    authOptional: true,
    disableReverseLookup: true,
    disabledCommands: ['STARTTLS'],
    onMailFrom: (_address, _session, done) =>
      done(mailbox.isRefusing ? Object.assign(new Error('Later'), { responseCode: 451 }) : undefined),
    async onData(stream, { envelope }, done) {
      const recipients = envelope.rcptTo.map(({ address }) => address);
      mailbox.mails.push({ ...(await simpleParser(stream)), recipients });
      done();
    },
  });
  await once(smtp.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(mailbox, {
    env: { SMTP_URL: `smtp://127.0.0.1:${smtp.server.address().port}`, MAIL_FROM: 'ATT <plazos@att.example>' },
    stop: () => new Promise((resolve) => smtp.close(resolve)),
  });
}
