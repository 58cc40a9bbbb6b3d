import { threadFor } from '../../in-thread';
import type { Tasks } from './thread';

/** A national grid of 100 m takes minutes to decode. */
const MAX_SECONDS = 900;
const MAX_HEAP_MB = 768;

export const inThread = threadFor<Tasks>('exchange/imports/places/population/thread', MAX_SECONDS, MAX_HEAP_MB);
