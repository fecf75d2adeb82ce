import type { Logger } from 'pino';
import type { WebSocket } from 'ws';
import type { Limits } from '../compute/limits.js';
import { describeLimit } from '../compute/refusals.js';
import { MEGABYTE } from '../units.js';

/** The server pings this often. A client that sends no pong between two pings is disconnected. */
const PING_MILLISECONDS = 30_000;

/**
 * A ping waits behind all that was sent before it, which may be megabytes in the kernel's buffers.
 * A further ping is therefore put after each stretch of this many bytes. A client that reads about
 * 1 kB a second then meets a ping, and answers it, in time.
 */
const BYTES_BETWEEN_PINGS = 2 ** 15;

/** Sends messages on a WebSocket, and drops a client that is gone or has stopped reading. */
export class SocketWriter {
  private bytesSincePing = 0;
  private hasAnswered = true;

  constructor(
    private readonly socket: WebSocket,
    private readonly limits: Limits,
    private readonly log: Logger,
  ) {
    const pinging = setInterval(() => this.pingOrDrop(), PING_MILLISECONDS);
    socket.on('pong', () => {
      this.hasAnswered = true;
    });
    // After a bad or oversized frame, ws itself closes the socket with the right code.
    socket.on('error', (error) => log.info({ err: error }, 'A WebSocket was closed.'));
    socket.once('close', () => clearInterval(pinging));
  }

  /** Settles once the text has been flushed, so a subscription never outruns its client. */
  async send(text: string): Promise<void> {
    const { socket, limits } = this;
    if (socket.readyState !== socket.OPEN) return;
    if (socket.bufferedAmount > 2 * limits.responseMegabytes * MEGABYTE) {
      const limit = describeLimit(limits, 'responseMegabytes');
      this.log.warn(`A WebSocket client fell two responses behind: ${limit}.`);
      socket.terminate();
      return;
    }
    await new Promise<void>((resolve) => this.sendInFragments(Buffer.from(text), resolve));
  }

  private pingOrDrop(): void {
    if (this.hasAnswered) this.socket.ping();
    else this.socket.terminate();
    this.hasAnswered = false;
  }

  /** Splits a message, because a ping can be sent between fragments but not within a fragment. */
  private sendInFragments(bytes: Buffer, onFlushed: () => void): void {
    for (let start = 0; start < bytes.length; start += BYTES_BETWEEN_PINGS) {
      const fragment = bytes.subarray(start, start + BYTES_BETWEEN_PINGS);
      if (this.bytesSincePing + fragment.length > BYTES_BETWEEN_PINGS) {
        this.socket.ping();
        this.bytesSincePing = 0;
      }
      this.bytesSincePing += fragment.length;
      const isLast = start + fragment.length === bytes.length;
      this.socket.send(fragment, { binary: false, fin: isLast }, isLast ? onFlushed : undefined);
    }
  }
}
