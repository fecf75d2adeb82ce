import { setMaxListeners } from 'node:events';
import { runInNewContext } from 'node:vm';
import { resolveLimits, type Limits } from '../compute/limits.js';
import { outOfTime } from '../compute/refusals.js';

/** A signal that never aborts, for work that has no time limit. */
export function withoutTimeLimit(): AbortSignal {
  const { signal } = new AbortController();
  setMaxListeners(0, signal);
  return signal;
}

/**
 * A command's time limit, which starts when this object is created. It also holds the other limits.
 */
export class TimeLimit {
  readonly limits: Limits;
  /** Aborts when the time is up. */
  readonly signal: AbortSignal;
  private readonly deadline: number;
  private readonly timer: NodeJS.Timeout;

  constructor(given: Partial<Limits>) {
    const controller = new AbortController();
    this.limits = resolveLimits(given);
    this.signal = controller.signal;
    setMaxListeners(0, this.signal);
    const milliseconds = 1000 * this.limits.timeoutSeconds;
    this.deadline = performance.now() + milliseconds;
    this.timer = setTimeout(() => controller.abort(outOfTime(this.limits)), milliseconds).unref();
  }

  get secondsLeft(): number {
    return (this.deadline - performance.now()) / 1000;
  }

  /** Applies the limit to work on this thread. No timer can interrupt such work, but `vm` can. */
  runInTime<Result>(work: () => Result): Result {
    const timeout = Math.max(1, Math.ceil(1000 * this.secondsLeft));
    try {
      return runInNewContext('work()', { work }, { timeout }) as Result;
    } catch (error) {
      const isTimeout = (error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
      throw isTimeout ? outOfTime(this.limits) : error;
    }
  }

  /**
   * Cancels the timeout. Call it when only output is left, since a slow pipe may delay the output.
   */
  stop(): void {
    clearTimeout(this.timer);
  }
}
