// One task in a thread of its own, which ends with it.
import { simplify } from '../../../../radio/geo/simplify';
import { serveTask } from '../../in-thread';
import { joinAreas, readAreas } from './read-areas';
import { readShapes } from './read-shapes';

const TASKS = { readShapes, readAreas, joinAreas, simplify };

export type Tasks = typeof TASKS;

serveTask(TASKS);
