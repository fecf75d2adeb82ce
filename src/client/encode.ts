// Writes an operation and its variables as JSON, in the same way for HTTP and for a WebSocket.
import { print, type DocumentNode } from 'graphql';
import { ClientError } from './errors.js';

/** The replacer for `JSON.stringify`, which by itself mishandles two kinds of number. */
function toJsonValue(key: string, value: unknown): unknown {
  // NaN and Infinity would become null, which the server takes for an argument that was left out.
  if (typeof value === 'number' && !Number.isFinite(value)) {
    const isIndex = /^\d+$/.test(key);
    const name = isIndex ? `The item at index ${key}` : key;
    throw new ClientError('BAD_USER_INPUT', `${name} must be a finite number, but got ${value}.`);
  }
  return typeof value === 'bigint' ? String(value) : value;
}

/**
 * Gives the JSON text of `{ query, variables }`.
 *
 * @throws A ClientError with the code BAD_USER_INPUT if JSON cannot hold the variables.
 */
export function encodeOperation(document: string | DocumentNode, variables?: object): string {
  try {
    const query = typeof document === 'string' ? document : print(document);
    return JSON.stringify({ query, variables }, toJsonValue);
  } catch (cause) {
    if (cause instanceof ClientError) throw cause;
    const message = `The request cannot be written as JSON: ${(cause as Error).message}`;
    throw new ClientError('BAD_USER_INPUT', message, { cause });
  }
}
