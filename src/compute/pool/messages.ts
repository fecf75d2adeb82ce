// What travels between the pool and its workers.
import type { Problem } from '../../errors.js';

/** A task's name, its arguments, and whether their buffers were moved to the worker. */
export type TaskRequest = [name: string, args: unknown[], isTransferred?: boolean];

/** A task's result, an expected failure, or any other error. */
export type Reply = { value: unknown } | { problem: Problem } | { error: unknown };

/** A smaller buffer costs less to copy than to transfer. */
const MIN_TRANSFER_BYTES = 4096;

/** The buffers that are worth transferring, among all the typed arrays in a message. */
export function buffersIn(message: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(message)) {
    return message.byteLength < MIN_TRANSFER_BYTES ? [] : [message.buffer as ArrayBuffer];
  }
  if (typeof message !== 'object' || message === null) return [];
  return Object.values(message).flatMap(buffersIn);
}

let closedPort: MessagePort | undefined;

/**
 * Frees the typed arrays in a value at once, by transferring them through a closed port. The arrays
 * must not be used afterwards. The garbage collector sees only their small handles, and would let a
 * hundred megabytes pile up on each thread.
 */
export function freeBuffers(value: unknown): void {
  if (!closedPort) {
    closedPort = new MessageChannel().port1;
    closedPort.close();
  }
  closedPort.postMessage(undefined, buffersIn(value));
}
