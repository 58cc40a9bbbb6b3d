import { deliver, DELIVERY_QUEUE, findDueDeliveries } from '../src/exchange/webhooks/deliver';
import type { Job } from '../src/platform/jobs/jobs';

/** Deliveries wait on the network and not on a thread, so many can run at once. */
export const deliverWebhook: Job = { queue: DELIVERY_QUEUE, concurrency: 16, run: deliver, findDue: findDueDeliveries };
