import type { AreaSet } from '../weighting.js';
import { logPathCount, logPathWeight } from './building-sequence.js';
import { sequencesOf } from './sequence-set.js';

/**
 * A set's size, or `most` if that is less. It adds up the members of one building sequence after
 * another, which is quick because a few sequences already have many members.
 */
export function sizeUpTo({ kind, n, area }: AreaSet, most: number): number {
  let size = 0;
  for (const blocks of sequencesOf({ n, area })) {
    size += Math.round(Math.exp(logPathCount(blocks) + logPathWeight(kind, blocks)));
    if (size >= most) break;
  }
  return Math.min(size, most);
}
