import { requireInteger } from '../combinatorics/errors.js';
import { MAX_MEMBER_LENGTH } from '../combinatorics/objects/member.js';

export function requireLength(n: number, name = 'n'): void {
  requireInteger(name, n, 0, MAX_MEMBER_LENGTH);
}
