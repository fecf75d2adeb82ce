import { setMaxListeners } from 'node:events';
import { outOfTime } from '../compute/refusals.js';
import { DisarrayError } from '../errors.js';
import type { Service } from '../triangles/service.js';
import { Pacer } from './pacing.js';

const ENDED = new DisarrayError('TIMEOUT', 'The operation was ended before it had an answer.');

/**
 * What one operation has while it runs, whether it came over HTTP or over a WebSocket. Apollo works
 * on a shallow copy of this object, so none of its properties may be assigned a second time.
 */
export class Context {
  /** Aborts when the operation runs out of time or ends. */
  readonly signal: AbortSignal;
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

  /** From now on, the time limit applies. */
  startClock(): void {
    if (this.signal.aborted) return;
    const { limits } = this.service;
    const timer = setTimeout(
      () => this.controller.abort(outOfTime(limits)),
      1000 * limits.timeoutSeconds,
    );
    this.signal.addEventListener('abort', () => clearTimeout(timer));
  }

  /** Takes a step when it is this operation's turn on the event loop. Throws if it has ended. */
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
