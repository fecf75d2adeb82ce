import { setMaxListeners } from 'node:events';
import { outOfTime } from '../compute/refusals.js';
import { DisarrayError } from '../errors.js';
import type { Service } from '../triangles/service.js';
import { Pacer } from './pacing.js';

const ENDED = new DisarrayError('TIMEOUT', 'The operation was ended before it had an answer.');

/**
 * The state of one running operation, whether it came over HTTP or over a WebSocket. Apollo works
 * on a shallow copy of this object, so its properties must never be reassigned.
 */
export class Context {
  /** Aborts when the operation runs out of time or ends. */
  readonly signal: AbortSignal;
  /** The large tables among the variables, by their names. See gate/tables.ts. */
  readonly tables = new Map<string, unknown[]>();
  private readonly pacer = new Pacer();
  private readonly controller = new AbortController();

  constructor(
    readonly service: Service,
    /** The Authorization header, or the same value among a WebSocket's connection parameters. */
    readonly authorization?: string,
  ) {
    this.signal = this.controller.signal;
    // Every field that waits for something listens to this signal.
    setMaxListeners(0, this.signal);
  }

  /** Starts the timer that aborts the operation at the time limit. */
  startTimeout(): void {
    if (this.signal.aborted) return;
    const { limits } = this.service;
    const timer = setTimeout(
      () => this.controller.abort(outOfTime(limits)),
      1000 * limits.timeoutSeconds,
    );
    this.signal.addEventListener('abort', () => clearTimeout(timer));
  }

  /**
   * Runs `step` now, or later if this operation has used up its time slice on the event loop (see
   * pacing.ts). Throws if the operation has ended.
   */
  inTurn<Result>(step: () => Result): Result | Promise<Result> {
    return this.pacer.run(() => {
      this.signal.throwIfAborted();
      return step();
    });
  }

  /** Stops whatever work is left, because the client has its answer or has gone. */
  end(): void {
    this.controller.abort(ENDED);
  }
}
