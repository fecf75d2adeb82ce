// unranking.ts finds the second half of a path as a mirrored prefix. Each of its steps comes with a
// "choice", which is a number below the step's weight. But in the mirror, a down step has the
// weight of an up step, and the other way round. This file turns those choices into ones for the
// true weights.
import type { StepWeights } from '../step-weights.js';

/** The steps of a path from `firstStep` on. Each list has an entry for every step of the path. */
interface SecondHalf {
  readonly firstStep: number;
  /** The height at which the half begins. */
  readonly height: number;
  readonly rises: Int8Array;
  readonly choices: Int32Array;
  readonly mirroredWeights: Int32Array;
}

/**
 * Rewrites the half's choices in place. The true weights multiply to the mirrored weights times a
 * joining factor, and `joiningChoice` is a number below that factor. So all the choices are put
 * together as the digits of one number, which is then written again with the true weights as bases.
 * A step whose two weights are equal keeps its choice.
 */
export function unmirrorChoices(
  weights: StepWeights,
  half: SecondHalf,
  joiningChoice: bigint,
): void {
  const { rises, choices, mirroredWeights } = half;
  const changed: { step: number; base: bigint }[] = [];
  let digits = joiningChoice;
  let { height } = half;
  for (let step = half.firstStep; step < rises.length; step++) {
    if (rises[step] === 0) continue;
    const weight = rises[step] > 0 ? weights.upWeight(height + 1) : weights.downWeight(height);
    height += rises[step];
    if (weight === mirroredWeights[step]) continue;
    digits = digits * BigInt(mirroredWeights[step]) + BigInt(choices[step]);
    changed.push({ step, base: BigInt(weight) });
  }
  for (const { step, base } of changed) {
    choices[step] = Number(digits % base);
    digits /= base;
  }
}
