import { readConfig } from '../../src/platform/config';
import { createLogger, type Logger } from '../../src/platform/logger';

const JWT_SECRET = 'thirty-two "quoted" (letters) or more \\ ñ';
const config = readConfig({
  JWT_SECRET,
  DATABASE_URL: 'postgres://tdt:data%2Fbase%20word@db.example/tdt',
  REDIS_URL: 'redis://:redis-word@redis.example',
  SMTP_URL: 'smtp://mail:100%mail-word@mail.example',
});

function lineOf(write: (log: Logger) => void) {
  let written = '';
  write(createLogger(config, (line) => void (written += line)));
  expect(written).toMatch(/^.+\n$/);
  return JSON.parse(written);
}

test.each([
  ['in eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiJhIn0.c2ln-_x, once', 'in [hidden], once'],
  ['Authorization: Bearer opaque-token', 'Authorization: Bearer [hidden]'],
  ['(1, whsec_MfKQ9r8G+/KYqr=, t)', '(1, [hidden], t)'],
  ['postgres://u:p@ss@db.example:5432/tdt', 'postgres://[hidden]@db.example:5432/tdt'],
  ['/licensees/1/deadlines.ics?token=abc&x=1 failed', '/licensees/1/deadlines.ics?token=[hidden]&x=[hidden] failed'],
  ['data/base word, data%2Fbase%20word, redis-word, 100%mail-word', '[hidden], [hidden], [hidden], [hidden]'],
  [`key ${JWT_SECRET}.`, 'key [hidden].'],
  ['a "plain"\nline for ana@att.example: why?', 'a "plain"\nline for ana@att.example: why?'],
])('%j is logged as %j, wherever it stands', (text, shown) => {
  const line = lineOf((log) => log.child({ bound: text }).error({ err: new Error(text), deep: [{ text }] }, text));
  expect(line).toMatchObject({
    level: 'error',
    msg: shown,
    bound: shown,
    deep: [{ text: shown }],
    err: { message: shown, stack: expect.stringContaining(shown) },
  });
});

test("an error's rows, parameters and connection are left out", () => {
  const carried = { detail: 'a row', parameters: ['a document'], command: { args: ['a password'] }, client: {} };
  const err = Object.assign(new Error('refused'), { code: '23514', driverError: carried, ...carried });
  expect(lineOf((log) => log.error({ err }, 'Failed')).err).toEqual({
    type: 'Error',
    message: 'refused',
    code: '23514',
    stack: expect.stringContaining('logger.test.ts'),
  });
});
