import { MAX_MEMBER_LENGTH } from '../combinatorics/objects/member.js';
import { requireInteger } from '../errors.js';

/** The library has no limits to set, but no permutation or path can be longer than this bound. */
export function requireLength(n: number, name = 'n'): void {
  requireInteger(name, n, 0, MAX_MEMBER_LENGTH);
}
