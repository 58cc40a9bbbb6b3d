import { threadFor } from '../../in-thread';
import type { Tasks } from './thread';

const MAX_SECONDS = 60;
const MAX_HEAP_MB = 768;

export const inThread = threadFor<Tasks>('exchange/imports/places/shapes/thread', MAX_SECONDS, MAX_HEAP_MB);
