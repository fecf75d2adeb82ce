// From a building sequence to a path, and from a path to a permutation: uniform, and O(n) each.
import { widthOf, type BuildingSequence } from '../objects/building-sequence.js';
import { memberOf, type Member } from '../objects/member.js';
import { pathFromRises, type MotzkinPath } from '../objects/motzkin-path.js';
import { weightings, type Kind } from '../weighting.js';
import type { Random } from './random.js';

/** Each level deals out its flats, rises and falls in random order, keeping one fall for last. */
function drawPathOfSequence(blocks: BuildingSequence, random: Random): MotzkinPath {
  const left = Int32Array.from([...blocks, 0]);
  const rises = new Int8Array(widthOf(blocks));
  for (let step = 0, level = 0; step < rises.length; level += rises[step++]) {
    const [flats, ups] = [left[2 * level], left[2 * level + 1]];
    // A peak is used up by its fall, so one that is still open remains in the count.
    const earlyFalls = level === 0 ? 0 : left[2 * level - 1] - 1;
    const pick = flats + ups === 0 ? 0 : random.below(flats + ups + earlyFalls);
    if (pick < flats) {
      left[2 * level]--;
    } else if (pick < flats + ups) {
      rises[step] = 1;
    } else {
      rises[step] = -1;
      left[2 * level - 1]--;
    }
  }
  return pathFromRises(rises);
}

export function drawMemberOfPath<K extends Kind>(
  kind: K,
  path: MotzkinPath,
  random: Random,
): Member<K> {
  const { slope, flat } = weightings[kind];
  const choices = new Int32Array(path.length);
  for (let step = 0, height = 0; step < path.length; step++) {
    if (path[step] === 'U') choices[step] = random.below(slope(++height));
    else choices[step] = random.below(path[step] === 'D' ? slope(height--) : flat(height));
  }
  return memberOf[kind](path, choices);
}

export function drawMemberOfSequence<K extends Kind>(
  kind: K,
  blocks: BuildingSequence,
  random: Random,
): Member<K> {
  return drawMemberOfPath(kind, drawPathOfSequence(blocks, random), random);
}
