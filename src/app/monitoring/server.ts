// MONITORING_PORT. It asks for no token, as none can be checked while the database is down, so it is never published.
import http from 'node:http';
import express from 'express';
import { collectDefaultMetrics, Registry } from 'prom-client';
import type { Job, Service } from '../../platform/jobs/jobs';
import { listen } from '../../platform/listen';
import type { Runtime } from '../../platform/runtime';
import { readMetrics } from './metrics';
import { probePool, shared } from './probes';
import { healthRoutes, Readiness } from './readiness';
import { REQUEST_SECONDS } from './requests';

export async function startMonitoring(runtime: Runtime, jobs: readonly Job[]): Promise<Service & { url: string }> {
  const readiness = new Readiness(runtime);
  const pool = probePool(runtime);
  const ofProcess = new Registry();
  ofProcess.registerMetric(REQUEST_SECONDS);
  collectDefaultMetrics({ register: ofProcess });
  const queueNames = jobs.map(({ queue }) => queue);
  const scrape = shared(async () =>
    Registry.merge([await readMetrics(runtime, pool, queueNames), ofProcess]).metrics(),
  );

  const app = express()
    .disable('x-powered-by')
    .disable('etag')
    .use(healthRoutes(readiness))
    .get('/metrics', async (_request, response) => void response.type(ofProcess.contentType).end(await scrape()));
  const listener = await listen(http.createServer(app), runtime.config, 'MONITORING_PORT');
  runtime.log.info({ url: listener.url }, 'Monitoring is on');
  return {
    url: listener.url,
    async stop() {
      await listener.stop();
      await Promise.all([readiness.stop(), pool.end()]);
    },
  };
}
