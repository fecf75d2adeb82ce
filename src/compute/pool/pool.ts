// The pool of worker threads. It starts the threads, hands them tasks in the order that
// scheduler.ts chooses, and replaces a thread that crashes or whose task is cancelled.
import { Worker } from 'node:worker_threads';
import { DisarrayError, errorFor } from '../../errors.js';
import type { Limits } from '../limits.js';
import { WORKER_FILE } from '../worker-file.js';
import { buffersIn, type TaskRequest, type Reply } from './messages.js';
import { QUICK_SECONDS, Scheduler, type TaskOptions, type Turn } from './scheduler.js';

interface Thread {
  readonly worker: Worker;
  /** Absent while the thread is idle. */
  assignment?: Assignment;
  /** The key of the table that the thread has used last. */
  affinity?: string;
}

/** The task that a thread is running. */
interface Assignment extends Turn {
  readonly startedAt: number;
  /** Whether the task counts against the limit `workers`. A quick task does not. */
  readonly usesRegularSlot: boolean;
}

/** A cancelled task gets this long to end by itself, before its thread is terminated. */
const GRACE_MILLISECONDS = 250;

function shuttingDown(): DisarrayError {
  return new DisarrayError('BUSY', 'The service is shutting down.');
}

/**
 * The worker threads, which start when they are first needed. There are `workers` regular slots for
 * slow tasks. One more thread, the spare thread, is kept for quick tasks.
 */
export class Pool {
  private readonly threads = new Set<Thread>();
  private readonly scheduler: Scheduler;
  private isClosed = false;

  constructor(
    private readonly limits: Limits,
    private readonly workerFile: URL = WORKER_FILE,
  ) {
    this.scheduler = new Scheduler(limits, (signal) => this.cancel(signal, signal.reason));
  }

  /** How many threads are at work. */
  get busy(): number {
    return [...this.threads].filter((thread) => thread.assignment).length;
  }

  /** How many operations have a task running or waiting. */
  get queueLength(): number {
    return this.scheduler.queueLength;
  }

  /** Starts every thread, and waits until each has loaded its code and run it once. */
  async warmUp(): Promise<void> {
    const options = { signal: new AbortController().signal, seconds: 0 };
    const length = this.limits.workers + 1;
    await Promise.all(Array.from({ length }, () => this.run('warmUp', [], options)));
  }

  /** Runs the task of this name when its turn comes. `runTask` is the typed way to call this. */
  run(name: string, args: unknown[], options: TaskOptions): Promise<unknown> {
    return new Promise((resolve, reject) => {
      options.signal.throwIfAborted();
      if (this.isClosed) throw shuttingDown();
      this.scheduler.add({ ...options, name, args, resolve, reject });
      this.dispatch();
    });
  }

  /** Fails every unfinished task, and ends the threads. */
  async close(): Promise<void> {
    this.isClosed = true;
    for (const signal of this.scheduler.signals()) this.cancel(signal, shuttingDown());
    await Promise.all([...this.threads].map(({ worker }) => worker.terminate()));
  }

  private cancel(signal: AbortSignal, reason: unknown): void {
    for (const task of this.scheduler.closeQueue(signal)) task.reject(reason);
    for (const thread of this.threads) {
      const { assignment } = thread;
      if (assignment?.task.signal !== signal) continue;
      assignment.task.reject(reason);
      const stopIfStillRunning = (): void => {
        if (thread.assignment === assignment) this.retire(thread, reason);
      };
      setTimeout(stopIfStillRunning, GRACE_MILLISECONDS).unref();
    }
  }

  /** Starts waiting tasks for as long as there is a thread for them. */
  private dispatch(): void {
    const { workers } = this.limits;
    while (this.busy < workers + 1) {
      const usedSlots = [...this.threads].filter(
        ({ assignment }) => assignment?.usesRegularSlot,
      ).length;
      const forSpareThread = usedSlots >= workers;
      const turn = this.scheduler.takeNext({ forSpareThread });
      if (!turn) return;
      const { seconds, isGrowth = false } = turn.task;
      // Growth (computing whole rows) comes as many quick tasks. They count as using a regular slot
      // if one is free, because otherwise they would occupy every thread, including the spare one.
      const usesRegularSlot = seconds > QUICK_SECONDS || (isGrowth && !forSpareThread);
      this.start({ ...turn, usesRegularSlot, startedAt: performance.now() });
    }
  }

  private start(assignment: Assignment): void {
    const { name, args, transfer, affinity } = assignment.task;
    const idle = [...this.threads].filter((thread) => !thread.assignment);
    const withTable = idle.find((thread) => thread.affinity === affinity);
    const thread = withTable ?? idle.at(0) ?? this.spawn();
    thread.assignment = assignment;
    thread.affinity = affinity ?? thread.affinity;
    // Only a thread that is at work keeps the process alive.
    thread.worker.ref();
    const request: TaskRequest = [name, args, transfer];
    thread.worker.postMessage(request, transfer ? buffersIn(args) : []);
  }

  private spawn(): Thread {
    // The flags of the host process, such as --input-type, need not be valid in a thread.
    const worker = new Worker(this.workerFile, { workerData: this.limits, execArgv: [] });
    const thread: Thread = { worker };
    worker.on('message', (reply: Reply) => this.finish(thread, reply));
    worker.on('error', (error) => this.retire(thread, error));
    worker.on('exit', (code) => {
      this.retire(thread, new Error(`A worker exited with code ${code}.`));
    });
    worker.unref();
    this.threads.add(thread);
    return thread;
  }

  /** Removes a thread that has crashed or must stop. Another is started when one is needed. */
  private retire(thread: Thread, error: unknown): void {
    const wasInPool = this.threads.delete(thread);
    if (!wasInPool) return;
    void thread.worker.terminate();
    this.finish(thread, { error });
  }

  private finish(thread: Thread, reply: Reply): void {
    const { assignment } = thread;
    if (!assignment) return;
    thread.assignment = undefined;
    if (!this.isClosed) thread.worker.unref();

    const { task, startedAt } = assignment;
    if ('value' in reply) task.resolve(reply.value);
    else if ('problem' in reply) task.reject(errorFor(reply.problem));
    else task.reject(reply.error);

    this.scheduler.finish(assignment, performance.now() - startedAt);
    this.dispatch();
  }
}
