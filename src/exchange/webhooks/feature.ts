import type { Feature } from '../../platform/runtime';
import { planDeliveries } from './deliver';
import { WebhookDelivery } from './delivery.entity';
import { Webhook } from './webhook.entity';
import { WebhookDeliveryResolver, WebhookResolver } from './webhook.resolver';

export const WEBHOOKS: Feature = {
  entities: [Webhook, WebhookDelivery],
  resolvers: [WebhookDeliveryResolver, WebhookResolver],
  reactions: [planDeliveries],
};
