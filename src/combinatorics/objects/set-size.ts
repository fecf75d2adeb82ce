import { isBasic, type AreaSet } from '../weighting.js';
import { logPathCount, logPathWeight } from './building-sequence.js';
import { sequencesOf } from './sequence-set.js';

/**
 * A set's size, or `most` if that is less. For a family it is an upper bound. It adds up the
 * members of one building sequence after another, which is quick because a few sequences already
 * have many members.
 */
export function sizeUpTo({ kind, n, area }: AreaSet, most: number): number {
  // A family has no more members than all permutations have.
  const counted = isBasic(kind) ? kind : 'DISPLACEMENT';
  let size = 0;
  for (const blocks of sequencesOf({ n, area })) {
    size += Math.round(Math.exp(logPathCount(blocks) + logPathWeight(counted, blocks)));
    if (size >= most) break;
  }
  return Math.min(size, most);
}
