import { parentPort, workerData } from 'node:worker_threads';
import { DisarrayError } from '../errors.js';
import type { Limits } from './limits.js';
import { buffersIn, release, type Reply } from './messages.js';
import { TableCache } from './table-cache.js';
import { createTasks, type TaskName } from './tasks.js';

const tasks = createTasks(new TableCache((workerData as Limits).tableMegabytes * 2 ** 20));

function perform(name: TaskName, args: unknown[]): Reply {
  try {
    return { value: (tasks[name] as (...args: unknown[]) => unknown)(...args) };
  } catch (error) {
    return error instanceof DisarrayError
      ? { code: error.code, message: error.message }
      : { error };
  }
}

parentPort?.on('message', ([name, args, areOurs]: [TaskName, unknown[], boolean?]) => {
  const reply = perform(name, args);
  parentPort?.postMessage(reply, buffersIn(reply));
  if (areOurs) release(args);
});
