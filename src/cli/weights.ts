// The flags `--flat` and `--peak`, with which `count` and `row` count paths under any weights.
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { PathWeights } from '../combinatorics/tallies/polynomials.js';
import { parsePolynomial, POLYNOMIAL_FORMS } from '../text/polynomial.js';

export type WeightFlags = Partial<PathWeights>;

function parseWeight(text: string): number[] {
  const coefficients = parsePolynomial(text);
  if (coefficients) return coefficients;
  throw new InvalidArgumentError(`It must be ${POLYNOMIAL_FORMS}.`);
}

/** Adds the two flags. `conflicts` names the command's options that have no meaning with them. */
export function withWeightFlags(base: Command, conflicts: string[]): Command {
  const options = [
    new Option(
      '--flat <polynomial>',
      'count paths in which a flat step at height h has this weight',
    ),
    new Option(
      '--peak <polynomial>',
      'the same for a step up to h with its step down (each is 1 if left out)',
    ),
  ];
  for (const option of options) base.addOption(option.argParser(parseWeight).conflicts(conflicts));
  return base;
}

/** The weights that the flags give, or undefined if there is neither flag. */
export function weightsOf({ flat, peak }: WeightFlags): PathWeights | undefined {
  if (!flat && !peak) return undefined;
  return { flat: flat ?? [1], peak: peak ?? [1] };
}
