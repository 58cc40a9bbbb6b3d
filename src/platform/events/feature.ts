import type { Feature } from '../runtime';
import { Event } from './event.entity';
import { EventResolver } from './event.resolver';

export const EVENTS: Feature = {
  entities: [Event],
  resolvers: [EventResolver],
};
