// Who may run a mutation. Anyone may run a query.
import { createHash, timingSafeEqual } from 'node:crypto';
import { DisarrayError } from '../../errors.js';

export interface Access {
  /** The token that mutations need, if the operator has set one. */
  readonly token?: string;
  /** Whether the server can be reached only from its own machine. */
  readonly isLoopback: boolean;
}

/**
 * Tokens are compared by their digests, since a comparison in constant time needs equal lengths.
 */
const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Throws UNAUTHENTICATED unless this Authorization header may run a mutation. */
export function authorise({ token, isLoopback }: Access, authorization = ''): void {
  if (!token) {
    if (isLoopback) return;
    throw new DisarrayError(
      'UNAUTHENTICATED',
      'Mutations are off: this server listens beyond loopback, and DISARRAY_TOKEN is not set.',
    );
  }
  const given = /^Bearer +(.*)/i.exec(authorization)?.[1];
  if (given !== undefined && timingSafeEqual(digest(given), digest(token))) return;
  const received = given === undefined ? 'none' : 'a different one';
  throw new DisarrayError(
    'UNAUTHENTICATED',
    `Mutations need this server's token, as "Authorization: Bearer <token>", but got ${received}.`,
  );
}
