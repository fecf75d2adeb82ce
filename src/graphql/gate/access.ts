import { createHash, timingSafeEqual } from 'node:crypto';
import { DisarrayError } from '../../errors.js';

export interface Access {
  readonly token?: string;
  readonly isLoopback: boolean;
}

/** Digests are equally long, as a comparison in constant time requires. */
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
  throw new DisarrayError(
    'UNAUTHENTICATED',
    `Mutations need this server's token, as "Authorization: Bearer <token>", but ${given === undefined ? 'none' : 'another'} came.`,
  );
}
