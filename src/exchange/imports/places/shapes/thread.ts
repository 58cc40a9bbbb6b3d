// One task in a thread of its own, which ends with it.
import { serveTask } from '../../in-thread';
import { joinAreas, readAreas } from './read-areas';
import { readShapes } from './read-shapes';

const TASKS = { readShapes, readAreas, joinAreas };

export type Tasks = typeof TASKS;

serveTask(TASKS);
