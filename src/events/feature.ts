import type { Feature } from '../platform/runtime';
import { Event } from './event';
import { EventResolver } from './event.resolver';

export const EVENTS: Feature = {
  entities: [Event],
  resolvers: [EventResolver],
};
