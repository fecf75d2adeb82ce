// The plan that lists the members of a set. A set is all the permutations of n items with total
// displacement 2d, or all the Motzkin paths of width n with a given area. A member's rank is its
// position in the set's fixed order. A worker builds one table for the set, and then finds each
// member from its rank (unranking).
//
// A plan (see ../run/plan.ts) holds the steps that compute an answer, and their price: the time and
// memory that they are expected to take.
import type { Member } from '../../combinatorics/objects/member.js';
import { unrankingTableBytes, requireRank } from '../../combinatorics/sampling/unranking.js';
import {
  countBits,
  isEmpty,
  nameOf,
  type AreaSet,
  type Kind,
} from '../../combinatorics/weighting.js';
import { memberSeconds, unrankingTableSeconds } from '../costs/objects.js';
import { lengthLimitOn, planKnown, planTask, type Plan, type Price } from '../run/plan.js';
import { membersTask } from '../tasks/members.js';

/** The price of listing `size` members of a nonempty set, or all of them if it has fewer. */
export function priceOfMembers(set: AreaSet, size: number): Price {
  const table = { key: `unranking ${nameOf(set)}`, seconds: unrankingTableSeconds(set) };
  const members = Math.min(size, 2 ** countBits(set));
  return {
    what: `Listing the members of ${nameOf(set)}`,
    seconds: table.seconds + members * memberSeconds(set),
    bytes: unrankingTableBytes(set),
    // A worker caches the table, so an operation that lists this set twice pays for it once.
    shared: table,
  };
}

/**
 * The plan that lists up to `size` members of a set in their order, starting at position
 * `firstRank`.
 */
export function planMembers<K extends Kind>(
  set: AreaSet<K>,
  firstRank: bigint,
  size: number,
): Plan<Member<K>[]> {
  requireRank(firstRank);
  if (isEmpty(set)) return planKnown([]);
  const price = priceOfMembers(set, size);
  const plan = planTask(membersTask, [set, firstRank, size], price, [lengthLimitOn(set.n)]);
  return plan as Plan<Member<K>[]>;
}
