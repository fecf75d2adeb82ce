import type { Member } from '../combinatorics/objects/member.js';
import { rankingBytes, requireRank } from '../combinatorics/sampling/ranking.js';
import { countBits, isEmpty, nameOf, type AreaSet, type Kind } from '../combinatorics/weighting.js';
import { requireWithin } from './limits.js';
import { objectSeconds } from './objects.js';
import { noWork, ROUND_TRIP, task, type Compute, type Work } from './work.js';

/** Up to `size` members of a set, from a rank on. */
export function listMembers<K extends Kind>(
  compute: Compute,
  set: AreaSet<K>,
  firstRank: bigint,
  size: number,
): Work<Member<K>[]> {
  requireRank(firstRank);
  if (isEmpty(set)) return noWork([]);
  requireWithin(compute.limits, 'objectLength', 'n', set.n);
  const table = { key: `ranking ${nameOf(set)}`, seconds: rankingSeconds(set) };
  return task(compute, 'members', [set, firstRank, size], {
    what: `Listing the members of ${nameOf(set)}`,
    seconds: table.seconds + Math.min(size, 2 ** countBits(set)) * unrankSeconds(set),
    bytes: rankingBytes(set),
    table,
  }) as Work<Member<K>[]>;
}

export function rankingSeconds(set: AreaSet): number {
  return ROUND_TRIP + rankingBytes(set) * 1.9e-8;
}

export function unrankSeconds(set: AreaSet): number {
  return objectSeconds(set.n) + set.n * (3e-7 + countBits(set) * 1.5e-10);
}
