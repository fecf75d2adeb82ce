// Draws a path that has a given building sequence, and a permutation that has a given path. Both
// draws are exactly uniform, and take O(n).
import { widthOf, type BuildingSequence } from '../objects/building-sequence.js';
import { memberOf, type Member } from '../objects/member.js';
import { pathFromRises, type MotzkinPath } from '../objects/motzkin-path.js';
import { weightings, type Kind } from '../weighting.js';
import type { Random } from './random.js';

/**
 * Each level has a stock of the steps that start on it: flats, rises and falls. The path takes a
 * random step from the stock of the level that it is on, but each level keeps one fall for last.
 */
function drawPathOfSequence(blocks: BuildingSequence, random: Random): MotzkinPath {
  // The blocks that are left. The added 0 stands for the peaks above the top level.
  const left = Int32Array.from([...blocks, 0]);
  const rises = new Int8Array(widthOf(blocks));
  let level = 0;
  for (let step = 0; step < rises.length; step++) {
    // A peak is used up only by its fall, so the peak that the path is in still counts as left.
    const flats = left[2 * level];
    const ups = left[2 * level + 1];
    const earlyFalls = level === 0 ? 0 : left[2 * level - 1] - 1;
    const mustFall = flats + ups === 0;
    const pick = mustFall ? 0 : random.below(flats + ups + earlyFalls);
    if (pick < flats) {
      left[2 * level]--;
    } else if (pick < flats + ups) {
      rises[step] = 1;
      level++;
    } else {
      rises[step] = -1;
      left[2 * level - 1]--;
      level--;
    }
  }
  return pathFromRises(rises);
}

/** Draws one of the members that share a path, by a uniform choice below each step's weight. */
export function drawMemberOfPath<K extends Kind>(
  kind: K,
  path: MotzkinPath,
  random: Random,
): Member<K> {
  const { slope, flat } = weightings[kind];
  const choices = new Int32Array(path.length);
  let height = 0;
  for (let step = 0; step < path.length; step++) {
    const letter = path[step];
    if (letter === 'U') height++;
    choices[step] = random.below(letter === 'H' ? flat(height) : slope(height));
    if (letter === 'D') height--;
  }
  return memberOf[kind](path, choices);
}

/** Draws one of the members that share a building sequence. All of its paths weigh the same. */
export function drawMemberOfSequence<K extends Kind>(
  kind: K,
  blocks: BuildingSequence,
  random: Random,
): Member<K> {
  return drawMemberOfPath(kind, drawPathOfSequence(blocks, random), random);
}
