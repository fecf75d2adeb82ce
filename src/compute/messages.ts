import type { ErrorCode } from '../errors.js';

/** Cloning an error drops its code, so an expected one travels as its parts. */
export type Reply = { value: unknown } | { code: ErrorCode; message: string } | { error: unknown };

/** Smaller buffers cost less to copy than to transfer. */
const TRANSFER_BYTES = 4096;

/** The buffers worth transferring among the typed arrays of a message. */
export function buffersIn(message: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(message)) {
    return message.byteLength < TRANSFER_BYTES ? [] : [message.buffer as ArrayBuffer];
  }
  return typeof message === 'object' && message ? Object.values(message).flatMap(buffersIn) : [];
}

let sink: MessagePort | undefined;

/**
 * Frees the typed arrays of a value now, by sending them through a closed port. The collector sees
 * only their small handles, and would let a hundred megabytes of them pile up on each thread.
 */
export function release(value: unknown): void {
  if (!sink) (sink = new MessageChannel().port1).close();
  sink.postMessage(undefined, buffersIn(value));
}
