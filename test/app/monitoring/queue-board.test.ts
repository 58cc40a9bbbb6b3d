import path from 'node:path';
import { launchChromium, watch } from '../../support/browser';
import { describeWithChromium, describeWithRedis } from '../../support/needs';
import { newLicensee } from '../../support/records';
import { type TestRegistry, useRegistry, withRegistry } from '../../support/registry';
import { startRedis } from '../../support/servers';

const registry = useRegistry({ workers: false });
const LIST = '/queues/api/queues?activeQueue=station-study';

async function checkListing(of: TestRegistry) {
  await (await of.runtime.queues()).add('station-study', [{ targetId: 41, serial: 2, isBulk: false }]);
  const { queues }: any = await (await of.as('admin').fetch(LIST)).json();
  expect(queues.find(({ name }) => name === 'station-study')).toMatchObject({
    counts: { waiting: 1 },
    jobs: [{ data: { targetId: 41, serial: 2 } }],
  });
}

test('it lists the jobs that queue in PostgreSQL', () => checkListing(registry));

describeWithRedis('with Redis', () => {
  test('it lists the jobs that queue there', async () => {
    const redis = await startRedis();
    await withRegistry({ workers: false, env: { REDIS_URL: redis.url } }, checkListing).finally(() => redis.stop());
  });
});

test('only an admin gets in, changes nothing, and has a cookie that opens nothing else', async () => {
  const nobody = registry.withToken(null);
  const signIn = async (token: unknown) =>
    nobody.fetch('/queues/session', {
      method: 'POST',
      headers: { origin: 'https://registry.example' },
      body: new URLSearchParams({ token: String(await token) }),
      redirect: 'manual',
    });
  const operator = registry.as('operator', await newLicensee(registry.officer));
  for (const client of [nobody, operator, registry.as('reader'), registry.officer]) {
    const answers = [await client.fetch('/queues'), await client.fetch(LIST), await signIn(client.token())];
    for (const { status, headers } of answers) {
      expect([status, headers.get('set-cookie')]).toEqual([client === nobody ? 401 : 403, null]);
    }
  }
  const admin = registry.as('admin');
  expect((await admin.fetch('/queues/api/queues/pause', { method: 'PUT' })).status).toBe(405);
  const [cookie, ...attributes] = (await signIn(admin.token())).headers.get('set-cookie')!.split('; ');
  expect(attributes.sort()).toEqual(['HttpOnly', 'Path=/queues', 'SameSite=Strict', 'Secure']);
  expect((await nobody.fetch(LIST, { headers: { cookie } })).status).toBe(200);
  expect((await nobody.fetch(LIST, { headers: { cookie: `a=1; ${cookie}; b=%` } })).status).toBe(200);
  expect((await nobody.fetch(LIST, { headers: { cookie: `other_${cookie}` } })).status).toBe(401);
  expect((await nobody.fetch('/documents/1', { headers: { cookie } })).status).toBe(401);
});

describeWithChromium('in a browser', () => {
  test('an admin signs in and finds a job, with no request to another host', async () => {
    await (await registry.runtime.queues()).add('license-study', [{ targetId: 57, serial: 3, isBulk: false }]);
    const browser = await launchChromium();
    try {
      const page = await browser.newPage({ locale: 'en-US' });
      const capture = (name: string) =>
        process.env.SCREENSHOTS && page.screenshot({ path: path.join(process.env.SCREENSHOTS, `${name}.png`) });
      const signIn = async (role: string) => {
        await page.getByLabel("An admin's token").fill((await registry.as(role).token())!);
        await page.getByRole('button').click();
      };
      await page.goto(`${registry.url}/queues`);
      await signIn('officer');
      await page.getByText('The role officer may not do this').waitFor();
      await capture('queues-sign-in');
      const troubles = watch(page, registry.url);
      await signIn('admin');
      await page.getByText('license-study').first().waitFor();
      await capture('queues');
      await page.goto(`${registry.url}/queues/queue/license-study?status=waiting`);
      await page.getByText('57-3').first().waitFor();
      await capture('queues-job');
      expect(troubles).toEqual([]);
    } finally {
      await browser.close();
    }
  });
});
