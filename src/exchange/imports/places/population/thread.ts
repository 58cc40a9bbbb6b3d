import { serveTask } from '../../in-thread';
import { gather } from './gather';
import { readRasters } from './rasters/read-rasters';

const TASKS = { readRasters, gather };

export type Tasks = typeof TASKS;

serveTask(TASKS);
