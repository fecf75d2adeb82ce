import { setMaxListeners } from 'node:events';
import { outOfTime } from '../compute/limits.js';
import { DisarrayError } from '../errors.js';
import type { Service } from '../triangles/service.js';
import { Pacer } from './pacing.js';

const ENDED = new DisarrayError('TIMEOUT', 'The operation was ended before it had an answer.');

/** One operation, on either transport. Apollo works on a shallow copy, so no field may change. */
export class Context {
  /** Aborts when the operation runs out of time or ends. */
  readonly signal: AbortSignal;
  private readonly pacer = new Pacer();
  private readonly controller = new AbortController();

  constructor(
    readonly service: Service,
    /** The Authorization header, or its like among a WebSocket's connection parameters. */
    readonly authorization?: string,
  ) {
    this.signal = this.controller.signal;
    setMaxListeners(0, this.signal);
  }

  startClock(): void {
    if (this.signal.aborted) return;
    const { limits } = this.service;
    const timer = setTimeout(
      () => this.controller.abort(outOfTime(limits)),
      1000 * limits.timeoutSeconds,
    );
    this.signal.addEventListener('abort', () => clearTimeout(timer));
  }

  /** Takes a step on the event loop when it is this operation's turn, unless the operation has ended. */
  inTurn<Result>(step: () => Result): Result | Promise<Result> {
    return this.pacer.run(() => {
      this.signal.throwIfAborted();
      return step();
    });
  }

  /** Stops whatever work is left: the client has its answer, or has gone. */
  end(): void {
    this.controller.abort(ENDED);
  }
}
