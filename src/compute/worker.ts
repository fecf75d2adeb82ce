// The program of a worker thread. It performs one task at a time, and keeps tables between them.
import { parentPort, workerData } from 'node:worker_threads';
import { DisarrayError, problemOf } from '../errors.js';
import { MEGABYTE } from '../units.js';
import type { Limits } from './limits.js';
import { buffersIn, freeBuffers, type TaskRequest, type Reply } from './pool/messages.js';
import { TableCache } from './pool/table-cache.js';
import { findTask } from './tasks/all.js';

/**
 * The inspector's protocol is the only way to ask for a collection that needs no flag of Node. The
 * collection runs once the current task has ended. The session opens no port.
 */
function collectGarbage(): void {
  if (!process.features.inspector) return;
  const { Session } = process.getBuiltinModule('node:inspector');
  const session = new Session();
  session.connect();
  session.post('HeapProfiler.collectGarbage', () => setImmediate(() => session.disconnect()));
}

const limits = workerData as Limits;
const tables = new TableCache(limits.tableMegabytes * MEGABYTE, collectGarbage);

function perform(name: string, args: unknown[]): Reply {
  try {
    return { value: findTask(name).perform(tables, ...args) };
  } catch (error) {
    // Copying an error to another thread drops its class and code, so an expected one goes as data.
    return error instanceof DisarrayError ? { problem: problemOf(error) } : { error };
  }
}

parentPort?.on('message', ([name, args, isTransferred]: TaskRequest) => {
  const reply = perform(name, args);
  parentPort?.postMessage(reply, buffersIn(reply));
  if (isTransferred) freeBuffers(args);
});
