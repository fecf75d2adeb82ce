// Draws a path that has a given building sequence, and a permutation that has a given path. Both
// draws are exactly uniform, and take O(n).
//
// A Motzkin path has up (U), flat (H) and down (D) steps. A "peak" at height h is a U that ends at
// h, together with the D that comes back down from h. The building sequence (f₀, p₁, f₁, p₂, …)
// counts these "blocks": index 2h holds the flats at height h, and index 2h − 1 the peaks.
import { widthOf, type BuildingSequence } from '../objects/building-sequence.js';
import { memberOf, type Member } from '../objects/member.js';
import { pathFromRises, type MotzkinPath } from '../objects/motzkin-path.js';
import { basicWeighting, type Kind } from '../weighting.js';
import type { Random } from './random.js';

/**
 * Each height h has a stock of the steps that start there: its flats, a U for each peak at h + 1,
 * and a D for each peak at h. The path takes a random step from the stock of its current height.
 * One D is held back until the rest of the stock is used, because after its last D from a height
 * the path never returns there.
 */
function drawPathOfSequence(blocks: BuildingSequence, random: Random): MotzkinPath {
  // The blocks that are not complete yet, indexed as in the building sequence. The added 0 stands
  // for the peaks above the greatest height.
  const remaining = Int32Array.from([...blocks, 0]);
  // 1 for a U, 0 for an H and −1 for a D.
  const heightChanges = new Int8Array(widthOf(blocks));
  let height = 0;
  for (let step = 0; step < heightChanges.length; step++) {
    // A peak is subtracted at its D, not at its U. The remaining peaks at this height therefore
    // equal the remaining D steps from it, of which one is held back.
    const flatSteps = remaining[2 * height];
    const upSteps = remaining[2 * height + 1];
    const freeDownSteps = height === 0 ? 0 : remaining[2 * height - 1] - 1;
    const mustGoDown = flatSteps + upSteps === 0;
    // If only D steps remain, no random number is drawn, and the pick 0 reaches the last branch.
    const pick = mustGoDown ? 0 : random.below(flatSteps + upSteps + freeDownSteps);
    if (pick < flatSteps) {
      remaining[2 * height]--;
    } else if (pick < flatSteps + upSteps) {
      heightChanges[step] = 1;
      height++;
    } else {
      heightChanges[step] = -1;
      remaining[2 * height - 1]--;
      height--;
    }
  }
  return pathFromRises(heightChanges);
}

/**
 * Draws one of the members (permutations, or the path itself) that map to a path. A step of weight
 * w can be realised in w ways, so each step gets a uniform random choice from 0 to w − 1.
 */
export function drawMemberOfPath<K extends Kind>(
  kind: K,
  path: MotzkinPath,
  random: Random,
): Member<K> {
  const { slopeWeight, flatWeight } = basicWeighting(kind);
  const choices = new Int32Array(path.length);
  let height = 0;
  for (let step = 0; step < path.length; step++) {
    const letter = path[step];
    if (letter === 'U') height++;
    choices[step] = random.below(letter === 'H' ? flatWeight(height) : slopeWeight(height));
    if (letter === 'D') height--;
  }
  return memberOf(kind, path, choices);
}

/** Draws one of the members that share a building sequence. All of its paths weigh the same. */
export function drawMemberOfSequence<K extends Kind>(
  kind: K,
  blocks: BuildingSequence,
  random: Random,
): Member<K> {
  return drawMemberOfPath(kind, drawPathOfSequence(blocks, random), random);
}
