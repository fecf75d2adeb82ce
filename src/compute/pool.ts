import { Worker } from 'node:worker_threads';
import { DisarrayError } from '../errors.js';
import { busy, type Limits } from './limits.js';
import { buffersIn, type Reply } from './messages.js';
import { ownersOf } from './owners.js';
import type { TaskArguments, TaskName, TaskResult } from './tasks.js';

export interface TaskOptions {
  /** Cancels the task, and names its operation, or those that share it: see `ownersOf`. */
  readonly signal: AbortSignal;
  /** The estimated running time. */
  readonly seconds: number;
  /** Tasks with the same key prefer the same thread, which may have their table cached. */
  readonly affinity?: string;
  /** Moves the typed arrays among the arguments to the thread, instead of copying them. It frees them after the task. */
  readonly transfer?: boolean;
  /**
   * For growth, of which only a few run at once. It joins even a full queue, and takes the spare
   * thread only while it has no other.
   */
  readonly bulk?: boolean;
}

interface Task extends TaskOptions {
  readonly name: TaskName;
  readonly args: unknown[];
  readonly resolve: (value: never) => void;
  readonly reject: (reason: unknown) => void;
}

/** The tasks of one signal. */
interface Lane {
  readonly waiting: Task[];
  readonly onAbort: () => void;
  running: number;
}

interface Thread {
  readonly worker: Worker;
  task?: Task;
  affinity?: string;
  startedAt: number;
  /** The operation whose turn the task has taken. */
  owner?: AbortSignal;
  /** Whether the task fills one of the `workers` places. */
  isLong?: boolean;
}

interface Turn {
  readonly lane: Lane;
  readonly owner: AbortSignal;
}

/** A task this short may use the one spare thread, so that it never waits behind long ones. */
const QUICK_SECONDS = 0.03;
/** A cancelled task gets this long to end by itself, which saves its thread and cache. */
const GRACE_MILLISECONDS = 250;
// This path holds from src/ and from dist/ alike. Node 20 cannot run the TypeScript.
const WORKER_FILE = new URL('../../dist/compute/worker.js', import.meta.url);

/** Worker threads, shared fairly: the operation that has had the least time goes next. */
export class Pool {
  private readonly threads = new Set<Thread>();
  private readonly lanes = new Map<AbortSignal, Lane>();
  /** Has each operation that has been let in. */
  private readonly timeSpent = new WeakMap<AbortSignal, number>();
  private closed = false;

  constructor(
    private readonly limits: Limits,
    private readonly workerFile: URL = WORKER_FILE,
  ) {}

  /** How many threads are at work. */
  get busy(): number {
    return [...this.threads].filter((thread) => thread.task).length;
  }

  /** Starts every thread, and waits until each has loaded its code and run it once. */
  async warmUp(): Promise<void> {
    const options = { signal: new AbortController().signal, seconds: 0 };
    const threads = Array.from({ length: this.limits.workers + 1 });
    await Promise.all(threads.map(() => this.run('warmUp', [], options)));
  }

  run<Name extends TaskName>(
    name: Name,
    args: TaskArguments<Name>,
    options: TaskOptions,
  ): Promise<TaskResult<Name>> {
    return new Promise((resolve, reject) => {
      options.signal.throwIfAborted();
      if (this.closed) throw shuttingDown();
      this.laneOf(options).waiting.push({ ...options, name, args, resolve, reject });
      this.dispatch();
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    for (const signal of this.lanes.keys()) this.cancel(signal, shuttingDown());
    await Promise.all([...this.threads].map(({ worker }) => worker.terminate()));
  }

  private laneOf({ signal, bulk }: TaskOptions): Lane {
    const existing = this.lanes.get(signal);
    if (existing) return existing;
    // An operation that has begun is let in again, so that its work is not thrown away.
    const owners = [signal, ...ownersOf(signal)];
    if (!bulk && !owners.some((owner) => this.timeSpent.has(owner)) && this.isFull()) {
      throw busy(this.limits, 'queueLength', 'The queue is full');
    }
    for (const owner of owners) this.charge(owner, 0);
    const lane = { waiting: [], running: 0, onAbort: () => this.cancel(signal, signal.reason) };
    signal.addEventListener('abort', lane.onAbort);
    this.lanes.set(signal, lane);
    return lane;
  }

  /** Shared work takes the place of the first operation that waits for it. */
  private isFull(): boolean {
    const { queueLength } = this.limits;
    if (this.lanes.size < queueLength) return false;
    const operations = new Set<AbortSignal>();
    for (const signal of this.lanes.keys()) {
      const [first] = ownersOf(signal);
      operations.add(first);
    }
    return operations.size >= queueLength;
  }

  private charge(owner: AbortSignal, milliseconds: number): void {
    this.timeSpent.set(owner, (this.timeSpent.get(owner) ?? 0) + milliseconds);
  }

  private dropLane(signal: AbortSignal, lane: Lane): void {
    signal.removeEventListener('abort', lane.onAbort);
    this.lanes.delete(signal);
  }

  private cancel(signal: AbortSignal, reason: unknown): void {
    const lane = this.lanes.get(signal);
    if (!lane) return;
    this.dropLane(signal, lane);
    for (const task of lane.waiting) task.reject(reason);
    for (const thread of this.threads) {
      const { task } = thread;
      if (task?.signal !== signal) continue;
      task.reject(reason);
      const stop = (): unknown => thread.task === task && this.retire(thread, reason);
      setTimeout(stop, GRACE_MILLISECONDS).unref();
    }
  }

  private dispatch(): void {
    while (this.busy <= this.limits.workers) {
      const threads = [...this.threads];
      const long = threads.filter(({ task, isLong }) => task && isLong).length;
      const onlySpare = long >= this.limits.workers;
      const turn = this.nextTurn(onlySpare);
      const task = turn?.lane.waiting.shift();
      if (!turn || !task) return;
      const idle = threads.filter((thread) => !thread.task);
      const thread =
        idle.find(({ affinity }) => affinity === task.affinity) ?? idle.at(0) ?? this.spawn();
      const isLong = task.seconds > QUICK_SECONDS || (task.bulk && !onlySpare);
      turn.lane.running++;
      Object.assign(thread, { task, isLong, owner: turn.owner, startedAt: performance.now() });
      thread.affinity = task.affinity ?? thread.affinity;
      thread.worker.ref();
      const { name, args, transfer } = task;
      thread.worker.postMessage([name, args, transfer], transfer ? buffersIn(args) : []);
    }
  }

  /** Shared work may take the turn of any operation that waits for it. */
  private nextTurn(onlySpare: boolean): Turn | undefined {
    let next: Turn | undefined;
    let least = Infinity;
    for (const [signal, lane] of this.lanes) {
      if (lane.waiting.length === 0 || (onlySpare && !mayTakeSpare(lane))) continue;
      for (const owner of ownersOf(signal)) {
        const spent = this.timeSpent.get(owner) ?? 0;
        if (spent < least) [next, least] = [{ lane, owner }, spent];
      }
    }
    return next;
  }

  private spawn(): Thread {
    // The flags of the host process, such as --input-type, need not be valid in a thread.
    const worker = new Worker(this.workerFile, { workerData: this.limits, execArgv: [] });
    const thread: Thread = { worker, startedAt: 0 };
    worker.on('message', (reply: Reply) => this.finish(thread, reply));
    worker.on('error', (error) => this.retire(thread, error));
    worker.on('exit', (code) =>
      this.retire(thread, new Error(`A worker exited with code ${code}.`)),
    );
    worker.unref();
    this.threads.add(thread);
    return thread;
  }

  /** Removes a thread that has crashed or must stop. `dispatch` starts another when it needs one. */
  private retire(thread: Thread, error: unknown): void {
    if (!this.threads.delete(thread)) return;
    void thread.worker.terminate();
    this.finish(thread, { error });
  }

  private finish(thread: Thread, reply: Reply): void {
    const { task, owner } = thread;
    if (!task || !owner) return;
    thread.task = undefined;
    if (!this.closed) thread.worker.unref();
    if ('value' in reply) task.resolve(reply.value as never);
    else task.reject('code' in reply ? new DisarrayError(reply.code, reply.message) : reply.error);

    const { signal } = task;
    this.charge(owner, performance.now() - thread.startedAt);
    const lane = this.lanes.get(signal);
    if (lane && --lane.running + lane.waiting.length === 0) this.dropLane(signal, lane);
    this.dispatch();
  }
}

function mayTakeSpare({ waiting: [task], running }: Lane): boolean {
  return task.seconds <= QUICK_SECONDS && !(task.bulk && running > 0);
}

function shuttingDown(): DisarrayError {
  return new DisarrayError('BUSY', 'The service is shutting down.');
}
