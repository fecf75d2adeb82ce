import { MAX_MEMBER_LENGTH } from '../combinatorics/objects/member.js';
import { requireInteger } from '../errors.js';

/** Refuses a length above what a permutation or path can have. The library has no other limit. */
export function requireLength(n: number, name = 'n'): void {
  requireInteger(name, n, 0, MAX_MEMBER_LENGTH);
}
