import { setMaxListeners } from 'node:events';
import { runInNewContext } from 'node:vm';
import { outOfTime, resolveLimits, type Limits } from '../compute/limits.js';

/** A signal for work that only the end of the process stops. */
export function unending(): AbortSignal {
  const { signal } = new AbortController();
  setMaxListeners(0, signal);
  return signal;
}

/** Holds a command to its time limit, from now on. */
export class Clock {
  readonly limits: Limits;
  /** Aborts when the time is up. */
  readonly signal: AbortSignal;
  private readonly end: number;
  private readonly timer: NodeJS.Timeout;

  constructor(given: Partial<Limits>) {
    const controller = new AbortController();
    [this.limits, this.signal] = [resolveLimits(given), controller.signal];
    setMaxListeners(0, this.signal);
    const milliseconds = 1000 * this.limits.timeoutSeconds;
    this.end = performance.now() + milliseconds;
    this.timer = setTimeout(() => controller.abort(outOfTime(this.limits)), milliseconds).unref();
  }

  get secondsLeft(): number {
    return (this.end - performance.now()) / 1000;
  }

  /** For work on this thread, which no timer can interrupt. */
  hold<Result>(work: () => Result): Result {
    const timeout = Math.max(1, Math.ceil(1000 * this.secondsLeft));
    try {
      return runInNewContext('work()', { work }, { timeout }) as Result;
    } catch (error) {
      const isLate = (error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
      throw isLate ? outOfTime(this.limits) : error;
    }
  }

  /** What remains is printing, which goes at the reader's pace. */
  stop(): void {
    clearTimeout(this.timer);
  }
}
