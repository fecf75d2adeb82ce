import type { Logger } from 'pino';
import type { WebSocket } from 'ws';
import type { Limits } from '../compute/limits.js';
import { describeLimit } from '../compute/refusals.js';
import { MEGABYTE } from '../units.js';
import type { Outbox, Recipient } from './outbox.js';

/** The server pings this often. A client that sends no pong between two pings is disconnected. */
const PING_MILLISECONDS = 30_000;

/**
 * A ping waits behind all that was sent before it, which may be megabytes in the kernel's buffers.
 * A further ping is therefore put after each stretch of this many bytes. A client that reads about
 * 1 kB a second then meets a ping, and answers it, in time.
 */
const BYTES_BETWEEN_PINGS = 2 ** 15;

function splitIntoFragments(bytes: Buffer): Buffer[] {
  const fragments: Buffer[] = [];
  for (let start = 0; start < bytes.length; start += BYTES_BETWEEN_PINGS) {
    fragments.push(bytes.subarray(start, start + BYTES_BETWEEN_PINGS));
  }
  return fragments;
}

/** Sends messages on a WebSocket, and drops a client that is gone or has stopped reading. */
export class SocketWriter implements Recipient {
  lastHeardAt = performance.now();
  private bytesSincePing = 0;
  private hasAnswered = true;

  constructor(
    private readonly socket: WebSocket,
    private readonly outbox: Outbox,
    private readonly limits: Limits,
    private readonly log: Logger,
  ) {
    const pinging = setInterval(() => this.pingOrDrop(), PING_MILLISECONDS);
    socket.on('pong', () => {
      this.hasAnswered = true;
      this.lastHeardAt = performance.now();
    });
    // After a bad or oversized frame, ws itself closes the socket with the right code.
    socket.on('error', (error) => log.info({ err: error }, 'A WebSocket was closed.'));
    socket.once('close', () => clearInterval(pinging));
  }

  /**
   * Sends one message, made of a short `head` and the `rest`. Settles once it has been flushed, so
   * a subscription never outruns its client.
   */
  send(head: string, rest: string): Promise<void> {
    const { socket, limits } = this;
    if (socket.readyState !== socket.OPEN) return Promise.resolve();
    if (socket.bufferedAmount > 2 * limits.responseMegabytes * MEGABYTE) {
      const limit = describeLimit(limits, 'responseMegabytes');
      this.log.warn(`A WebSocket client fell two responses behind: ${limit}.`);
      socket.terminate();
      return Promise.resolve();
    }
    if (rest.length <= BYTES_BETWEEN_PINGS) return this.sendParts([Buffer.from(head + rest)]);
    const { bytes, release } = this.outbox.hold(Buffer.from(rest), this);
    return this.sendParts([Buffer.from(head), bytes]).finally(release);
  }

  dropForSilence(): void {
    this.log.warn('A WebSocket client was dropped, because unread messages took too much memory.');
    this.socket.terminate();
  }

  private pingOrDrop(): void {
    if (this.hasAnswered) this.socket.ping();
    else this.socket.terminate();
    this.hasAnswered = false;
  }

  /** Splits a message, because a ping can be sent between fragments but not within a fragment. */
  private sendParts(parts: Buffer[]): Promise<void> {
    const fragments = parts.flatMap(splitIntoFragments);
    return new Promise((onFlushed) => {
      for (const [index, fragment] of fragments.entries()) {
        if (this.bytesSincePing + fragment.length > BYTES_BETWEEN_PINGS) {
          this.socket.ping();
          this.bytesSincePing = 0;
        }
        this.bytesSincePing += fragment.length;
        const isLast = index === fragments.length - 1;
        const callback = isLast ? () => onFlushed() : undefined;
        this.socket.send(fragment, { binary: false, fin: isLast }, callback);
      }
    });
  }
}
