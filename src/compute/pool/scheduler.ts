// Decides which waiting task runs next. An operation, such as a query or a job, is identified by
// its AbortSignal, and its tasks wait in a queue of their own. The operation that has had the least
// time on the workers goes first, so a slow job cannot starve a query.
//
// By that rule alone, a steady stream of new queries would starve the job. So the oldest operation
// that waits is owed the time that others get meanwhile. It has about half of the workers that way.
import type { Limits } from '../limits.js';
import { busy } from '../refusals.js';
import type { Scheduling } from '../run/steps.js';
import { operationsBehind } from './waiters.js';

export interface TaskOptions extends Scheduling {
  /**
   * Cancels the task. It also identifies the operation, or the shared work, that wants the task.
   */
  readonly signal: AbortSignal;
  /** Moves the typed arrays among the arguments to the worker, which frees them after the task. */
  readonly transfer?: boolean;
  /**
   * Marks a task that computes rows. Only a few operations do that at once, so such a task is
   * accepted even when the queue is full.
   */
  readonly isGrowth?: boolean;
}

/** A task that has been submitted, with the means to settle its promise. */
export interface PendingTask extends TaskOptions {
  readonly name: string;
  readonly args: unknown[];
  readonly resolve: (value: unknown) => void;
  readonly reject: (reason: unknown) => void;
}

/** A task that may start, and the operation that is charged for its time. */
export interface Turn {
  readonly task: PendingTask;
  readonly operation: AbortSignal;
}

/** The tasks of one signal. */
interface Queue {
  readonly waiting: PendingTask[];
  readonly onAbort: () => void;
  running: number;
}

/** A task this short may use the pool's spare thread, so that it never waits behind slow ones. */
export const QUICK_SECONDS = 0.03;

/**
 * An operation goes first once it is owed more than `due`, so that a lone query still overtakes it.
 * It is never owed more than `most`, so that paying the debt holds up no query for long.
 */
const DEBT_MILLISECONDS = { due: 100, most: 5000 };

/** What the scheduler knows of an operation, from its first task on. */
interface Account {
  /** The earlier an operation came, the lower this is. */
  readonly arrival: number;
  /** Milliseconds on the workers. */
  timeSpent: number;
  /** Milliseconds that others have had while it was the oldest one waiting, less its own since. */
  timeOwed: number;
}

/** The operation with the lowest value goes first. */
function priorityOf({ timeSpent, timeOwed }: Account): number {
  return timeOwed > DEBT_MILLISECONDS.due ? -timeOwed : timeSpent;
}

/**
 * Whether a queue's next task may use the spare thread. Growth (computing whole rows) comes as many
 * quick tasks, so it may use the spare thread only while none of its tasks is running.
 */
function mayUseSpareThread({ waiting, running }: Queue): boolean {
  const [task] = waiting;
  if (task.isGrowth && running > 0) return false;
  return task.seconds <= QUICK_SECONDS;
}

/** The tasks that wait for a thread, and the time that each operation has had so far. */
export class Scheduler {
  private readonly queues = new Map<AbortSignal, Queue>();
  private readonly accounts = new WeakMap<AbortSignal, Account>();
  private arrivals = 0;

  /** @param onAbort - Is called when a signal that has unfinished tasks aborts. */
  constructor(
    private readonly limits: Limits,
    private readonly onAbort: (signal: AbortSignal) => void,
  ) {}

  /** The signals that have a task waiting or running. */
  signals(): Iterable<AbortSignal> {
    return this.queues.keys();
  }

  /** How many operations have a task waiting or running. Shared work counts as its first one. */
  get queueLength(): number {
    const operations = new Set<AbortSignal>();
    for (const signal of this.queues.keys()) {
      const [first] = operationsBehind(signal);
      operations.add(first);
    }
    return operations.size;
  }

  /** Queues a task. Throws BUSY if it belongs to a new operation, and there are too many. */
  add(task: PendingTask): void {
    const queue = this.queues.get(task.signal) ?? this.openQueue(task);
    queue.waiting.push(task);
  }

  /**
   * Takes the next task to run. Shared work is work that several operations wait for. It gets the
   * priority of the one that has had the least time.
   */
  takeNext({ forSpareThread }: { forSpareThread: boolean }): Turn | undefined {
    let best: { queue: Queue; operation: AbortSignal; priority: number } | undefined;
    for (const [signal, queue] of this.queues) {
      if (queue.waiting.length === 0) continue;
      if (forSpareThread && !mayUseSpareThread(queue)) continue;
      for (const operation of operationsBehind(signal)) {
        const priority = priorityOf(this.accountOf(operation));
        if (!best || priority < best.priority) best = { queue, operation, priority };
      }
    }
    if (!best) return undefined;
    best.queue.running++;
    return { task: best.queue.waiting.shift()!, operation: best.operation };
  }

  /** Records that a task has ended, and how long it took. */
  finish({ task, operation }: Turn, milliseconds: number): void {
    this.charge(operation, milliseconds);
    const queue = this.queues.get(task.signal);
    if (!queue) return;
    queue.running--;
    if (queue.running === 0 && queue.waiting.length === 0) this.closeQueue(task.signal);
  }

  /** Forgets a signal, and gives those of its tasks that had not started. */
  closeQueue(signal: AbortSignal): PendingTask[] {
    const queue = this.queues.get(signal);
    if (!queue) return [];
    signal.removeEventListener('abort', queue.onAbort);
    this.queues.delete(signal);
    return queue.waiting;
  }

  private openQueue({ signal, isGrowth }: PendingTask): Queue {
    const operations = [signal, ...operationsBehind(signal)];
    // An operation that has begun is always accepted again, so that its work is not thrown away.
    const hasBegun = operations.some((operation) => this.accounts.has(operation));
    if (!isGrowth && !hasBegun && this.isFull()) {
      throw busy(this.limits, 'queueLength', 'The queue is full');
    }
    // Opening its account marks each operation as having begun.
    for (const operation of operations) this.accountOf(operation);

    const queue = { waiting: [], running: 0, onAbort: () => this.onAbort(signal) };
    signal.addEventListener('abort', queue.onAbort);
    this.queues.set(signal, queue);
    return queue;
  }

  private isFull(): boolean {
    const limit = this.limits.queueLength;
    // There are never more operations than queues, and counting the queues is quicker.
    return this.queues.size >= limit && this.queueLength >= limit;
  }

  private accountOf(operation: AbortSignal): Account {
    let account = this.accounts.get(operation);
    if (!account) {
      this.arrivals++;
      account = { arrival: this.arrivals, timeSpent: 0, timeOwed: 0 };
      this.accounts.set(operation, account);
    }
    return account;
  }

  private oldestWaiting(): Account | undefined {
    let oldest: Account | undefined;
    for (const [signal, { waiting }] of this.queues) {
      if (waiting.length === 0) continue;
      for (const operation of operationsBehind(signal)) {
        const account = this.accountOf(operation);
        if (!oldest || account.arrival < oldest.arrival) oldest = account;
      }
    }
    return oldest;
  }

  private charge(operation: AbortSignal, milliseconds: number): void {
    const account = this.accountOf(operation);
    account.timeSpent += milliseconds;
    account.timeOwed = Math.max(0, account.timeOwed - milliseconds);
    const oldest = this.oldestWaiting();
    if (!oldest || oldest.arrival >= account.arrival) return;
    oldest.timeOwed = Math.min(DEBT_MILLISECONDS.most, oldest.timeOwed + milliseconds);
  }
}
