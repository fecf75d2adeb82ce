// Permutations that avoid the pattern 321: no three items stand in decreasing order.
//
// In such a permutation the values that move to the left keep their order, and so do those that
// move to the right. So each step must take the position or the value that has waited longest. That
// leaves a choice only to a flat step above the axis, which takes either a position or a value. No
// item may pass a fixed point, so fixed points lie on the axis.
import { binomial, logBinomial } from '../integers.js';
import type { MotzkinPath } from '../objects/path-notation.js';
import type { Permutation } from '../objects/permutation.js';
import type { Family } from './family.js';

function decode(path: MotzkinPath, choices: ArrayLike<number>): Permutation {
  // Each step says whether its position gets a greater value, and whether its value is greater than
  // the position that gets it. Pairing each side's positions and values in order gives the member.
  const positions = { greater: [] as number[], other: [] as number[] };
  const values = { greater: [] as number[], other: [] as number[] };
  let height = 0;
  for (let position = 0; position < path.length; position++) {
    const step = path[position];
    const passesOn = step === 'H' && height > 0 && choices[position] === 0;
    positions[step === 'U' || passesOn ? 'greater' : 'other'].push(position);
    values[step === 'D' || passesOn ? 'greater' : 'other'].push(position + 1);
    if (step !== 'H') height += step === 'U' ? 1 : -1;
  }

  const permutation = new Int32Array(path.length);
  for (const side of ['greater', 'other'] as const) {
    for (const [at, position] of positions[side].entries()) {
      permutation[position] = values[side][at];
    }
  }
  return permutation;
}

export const avoiding321: Family = {
  symbol: 'Av',
  title: '321-avoiding permutations by total displacement',
  noun: '321-avoiding permutation',
  oeisId: 'A140717',
  upWeight: () => 1,
  downWeight: () => 1,
  flatWeight: (height) => (height === 0 ? 1 : 2),
  // These are the Catalan numbers, OEIS A000108.
  rowSum: (n) => binomial(2 * n, n) / BigInt(n + 1),
  // The moves to the right determine the permutation. They are n numbers that add up to the area.
  logBound: (n, area) => Math.min(n * Math.log(4), logBinomial(n + area, n)),
  decode,
};
