// The memory of the messages that the server has handed to WebSockets, and that their clients have
// not read yet. A row of a triangle can have megabytes, and a thousand clients may subscribe to it.
import { MEGABYTE } from '../units.js';

/** A shorter message goes straight into the system's buffers, and is not worth keeping track of. */
const MIN_TRACKED_BYTES = 2 ** 16;

/** The unread messages of all clients may take this much, or a few of the largest responses. */
const BUDGET = { bytes: 256 * MEGABYTE, responses: 4 };

/** The receiving end of a socket. */
export interface Recipient {
  /** When the client last showed that it is reading, by `performance.now`. */
  readonly lastHeardAt: number;
  /** Cuts the client off. */
  dropForSilence(): void;
}

/** A message's bytes, and those who are still to read them. */
interface Unread {
  readonly bytes: Buffer;
  readonly deliveries: Set<{ readonly recipient: Recipient }>;
}

/** Keeps one copy of equal messages, and drops the most silent clients when there are too many. */
export class Outbox {
  private readonly messages = new Set<Unread>();
  private readonly maxBytes: number;
  private heldBytes = 0;

  constructor(responseMegabytes: number, maxBytes = BUDGET.bytes) {
    this.maxBytes = Math.max(maxBytes, BUDGET.responses * responseMegabytes * MEGABYTE);
  }

  /** Gives the bytes to send in place of `bytes`, and the function to call once they have gone. */
  hold(bytes: Buffer, recipient: Recipient): { bytes: Buffer; release: () => void } {
    if (bytes.length < MIN_TRACKED_BYTES) return { bytes, release: () => {} };
    const message = this.findEqual(bytes) ?? this.add(bytes);
    const delivery = { recipient };
    message.deliveries.add(delivery);
    return {
      bytes: message.bytes,
      release: () => {
        message.deliveries.delete(delivery);
        if (message.deliveries.size === 0) this.forget(message);
      },
    };
  }

  private findEqual(bytes: Buffer): Unread | undefined {
    return [...this.messages].find((message) => message.bytes.equals(bytes));
  }

  private add(bytes: Buffer): Unread {
    while (this.messages.size > 0 && this.heldBytes + bytes.length > this.maxBytes) {
      this.dropStalest();
    }
    const message: Unread = { bytes, deliveries: new Set() };
    this.messages.add(message);
    this.heldBytes += bytes.length;
    return message;
  }

  /** Frees the message whose recipients have all been silent for the longest. */
  private dropStalest(): void {
    const recipientsOf = ({ deliveries }: Unread): Recipient[] =>
      Array.from(deliveries, ({ recipient }) => recipient);
    const lastHeardAt = (message: Unread): number =>
      Math.max(...recipientsOf(message).map((recipient) => recipient.lastHeardAt));
    const [stalest] = [...this.messages].sort((a, b) => lastHeardAt(a) - lastHeardAt(b));
    for (const recipient of recipientsOf(stalest)) recipient.dropForSilence();
    this.forget(stalest);
  }

  private forget(message: Unread): void {
    if (this.messages.delete(message)) this.heldBytes -= message.bytes.length;
  }
}
