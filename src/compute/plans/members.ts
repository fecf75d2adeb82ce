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
import { objectLength, planKnown, planTask, type Plan, type Price } from '../run/plan.js';
import { membersTask } from '../tasks/members.js';

/** The price of listing `size` members of a nonempty set, or all of them if it has fewer. */
export function priceOfMembers(set: AreaSet, size: number): Price {
  const table = { key: `unranking ${nameOf(set)}`, seconds: unrankingTableSeconds(set) };
  const members = Math.min(size, 2 ** countBits(set));
  return {
    what: `Listing the members of ${nameOf(set)}`,
    seconds: table.seconds + members * memberSeconds(set),
    bytes: unrankingTableBytes(set),
    shared: table,
  };
}

/** Up to `size` members of a set in their order, starting at position `firstRank`. */
export function planMembers<K extends Kind>(
  set: AreaSet<K>,
  firstRank: bigint,
  size: number,
): Plan<Member<K>[]> {
  requireRank(firstRank);
  if (isEmpty(set)) return planKnown([]);
  const price = priceOfMembers(set, size);
  const plan = planTask(membersTask, [set, firstRank, size], price, [objectLength(set.n)]);
  return plan as Plan<Member<K>[]>;
}
