import type { Logger } from 'pino';
import type { WebSocket } from 'ws';
import { describeLimit, type Limits } from '../compute/limits.js';

/** A client that has answered no ping from one of these to the next is gone. */
const PING_MILLISECONDS = 30_000;

/**
 * A ping waits behind all that was sent before it, megabytes of it in the kernel's buffers. So
 * one also follows each stretch of this many bytes, and whoever reads about 1 kB/s answers in time.
 */
const PING_BYTES = 2 ** 15;

/** Sends on a WebSocket, and drops a client that is gone or has stopped reading. */
export class Wire {
  private bytesSincePing = 0;

  constructor(
    private readonly socket: WebSocket,
    private readonly limits: Limits,
    private readonly log: Logger,
  ) {
    let isAlive = true;
    const pings = setInterval(() => {
      if (isAlive) socket.ping();
      else socket.terminate();
      isAlive = false;
    }, PING_MILLISECONDS);
    socket.on('pong', () => (isAlive = true));
    // After a bad or oversized frame, ws closes the socket with the code for it.
    socket.on('error', (error) => log.info({ err: error }, 'A WebSocket was closed.'));
    socket.once('close', () => clearInterval(pings));
  }

  /** Settles once the text is flushed, which holds a subscription to its reader's pace. */
  async send(text: string): Promise<void> {
    const { socket, limits } = this;
    if (socket.readyState !== socket.OPEN) return;
    if (socket.bufferedAmount > 2 * limits.responseMegabytes * 2 ** 20) {
      this.log.warn(
        `A WebSocket client fell two responses behind: ${describeLimit(limits, 'responseMegabytes')}.`,
      );
      return socket.terminate();
    }
    const bytes = Buffer.from(text);
    await new Promise((flushed) => {
      // A ping may come between the fragments of a message, but not inside one.
      for (let start = 0; start < bytes.length; start += PING_BYTES) {
        const fragment = bytes.subarray(start, start + PING_BYTES);
        const fin = start + PING_BYTES >= bytes.length;
        if (this.bytesSincePing + fragment.length > PING_BYTES) {
          socket.ping();
          this.bytesSincePing = 0;
        }
        this.bytesSincePing += fragment.length;
        socket.send(fragment, { binary: false, fin }, fin ? flushed : undefined);
      }
    });
  }
}
