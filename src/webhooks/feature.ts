import type { Feature } from '../platform/runtime';
import { planDeliveries } from './deliver';
import { WebhookDelivery } from './delivery';
import { Webhook } from './webhook';
import { WebhookDeliveryResolver, WebhookResolver } from './webhook.resolver';

export const WEBHOOKS: Feature = {
  entities: [Webhook, WebhookDelivery],
  resolvers: [WebhookDeliveryResolver, WebhookResolver],
  reactions: [planDeliveries],
};
