// Random permutations and paths.
import { parseSequence } from '../combinatorics/objects/building-sequence.js';
import { parsePath } from '../combinatorics/objects/motzkin-path.js';
import {
  describeSpec,
  samplingMethods,
  specOfMallows,
  specOfSet,
  type SampleSpec,
  type SamplingMethod,
} from '../combinatorics/sampling/sample-spec.js';
import { pathSet } from '../combinatorics/sets.js';
import type { MallowsParameters } from '../combinatorics/walk/mallows.js';
import type { Kind, PermutationKind } from '../combinatorics/weighting.js';
import { planSample, type Sample as DrawnSample } from '../compute/plans/samples.js';
import { ONE_WORKER, runHere } from '../compute/run/here.js';
import { checkCall } from '../signatures/check-call.js';
import {
  ANYTHING,
  LIST,
  LIST_OR_NONE,
  NUMBER,
  oneOf,
  optionsWith,
  TEXT,
  type Shapes,
} from '../signatures/shapes.js';
import { FAMILY_OPTION, setOfFamily, type FamilyOptions } from './family.js';
import { requireLength } from './length.js';
import { findModel, MALLOWS_PARAMETERS } from './mallows.js';

const DRAW_OPTIONS: Shapes = { size: NUMBER, seed: NUMBER };

const SAMPLE_OPTIONS = optionsWith({
  ...DRAW_OPTIONS,
  method: oneOf(samplingMethods),
  steps: NUMBER,
  top: ANYTHING,
});

/** How many draws to make, and with which seed. */
export interface DrawOptions {
  /** The number of independent draws. The default is 1. */
  readonly size?: number;
  /**
   * A 32-bit integer, which is chosen at random if it is left out. The same seed and method give
   * the same sample in every version, and on the API and the command line too.
   */
  readonly seed?: number;
}

/** How to draw from all the permutations of one displacement, or all the paths of one area. */
export interface SampleOptions extends DrawOptions {
  /**
   * If it is left out, it is `EXACT` for a small set and `TILTED` for any other. Past a few hundred
   * items, `TWO_STAGE` is far quicker than either.
   */
  readonly method?: SamplingMethod;
  /** For `MARKOV_CHAIN`, the steps of the chain for each draw. The default is 4n³. */
  readonly steps?: number;
}

/** Some draws, and all that it takes to repeat them. */
export interface Sample<Item> {
  /** The draws. The same member may come more than once. */
  readonly members: Item[];
  /** The method that was used. */
  readonly method: SamplingMethod;
  /** The seed that was given, or else the one that was chosen. */
  readonly seed: number;
  /** The steps of the chain for each draw, or null unless the method is `MARKOV_CHAIN`. */
  readonly steps: number | null;
}

/**
 * Draws permutations of 1..n whose total displacement is 2d, each of them equally likely.
 *
 * @param n - The number of items, up to 65,535.
 * @param d - Half the total displacement, from 0 to ⌊n²/4⌋.
 * @param options - The number of draws, the seed, the method, and a `family` to draw from in place
 *   of all permutations. A family has only the method `EXACT`.
 * @returns The permutations, with the seed and the method that repeat them.
 * @throws {DisarrayError} `EMPTY_SET` if no permutation has that displacement, and
 *   `BAD_USER_INPUT` if an argument is wrong.
 * @example
 * ```js
 * import { samplePermutations } from 'disarray';
 *
 * const { members } = samplePermutations(6, 4, { seed: 1 });
 * console.log(members[0]); // [ 5, 2, 1, 4, 3, 6 ]
 * ```
 */
export function samplePermutations(
  n: number,
  d: number,
  options: SampleOptions & FamilyOptions = {},
): Sample<number[]> {
  const shape = optionsWith({ ...SAMPLE_OPTIONS.properties, ...FAMILY_OPTION });
  checkCall('samplePermutations', arguments, { n: NUMBER, d: NUMBER, options: shape });
  return drawPermutations(specOfSet(setOfFamily(n, d, options), options), options);
}

/**
 * Draws Motzkin paths of width n and a given area, each of them equally likely.
 *
 * @param n - The number of steps, up to 65,535.
 * @param area - The area under the path, from 0 to ⌊n²/4⌋.
 * @param options - The number of draws, the seed and the method.
 * @returns The paths, written with U for a step up, H for a flat step and D for a step down.
 * @throws {DisarrayError} `EMPTY_SET` if no path has that area, and `BAD_USER_INPUT` if an argument
 *   is wrong.
 * @example
 * ```js
 * import { samplePaths } from 'disarray';
 *
 * console.log(samplePaths(6, 4, { seed: 1 }).members); // [ 'UDUHHD' ]
 * ```
 */
export function samplePaths(n: number, area: number, options: SampleOptions = {}): Sample<string> {
  checkCall('samplePaths', arguments, { n: NUMBER, area: NUMBER, options: SAMPLE_OPTIONS });
  return draw(specOfSet(pathSet(n, area), options), options);
}

/**
 * Draws from the permutations that map to one Motzkin path, each of them equally likely.
 *
 * @param steps - The path, written with U, H and D.
 * @param options - The number of draws, and the seed.
 * @returns Permutations of 1..n, where n is the number of steps.
 * @throws {DisarrayError} `BAD_USER_INPUT` if the steps are not a Motzkin path, or an option is
 *   wrong.
 * @example
 * ```js
 * import { samplePermutationsOfPath } from 'disarray';
 *
 * console.log(samplePermutationsOfPath('UHD', { seed: 1 }).members); // [ [ 3, 2, 1 ] ]
 * ```
 */
export function samplePermutationsOfPath(
  steps: string,
  options: DrawOptions = {},
): Sample<number[]> {
  checkCall('samplePermutationsOfPath', arguments, {
    steps: TEXT,
    options: optionsWith(DRAW_OPTIONS),
  });
  return drawPermutations({ from: 'path', kind: 'DISPLACEMENT', path: parsePath(steps) }, options);
}

/**
 * Draws from the paths that have one building sequence, each of them equally likely.
 *
 * @param blocks - The sequence (f0, p1, f1, …, ph, fh): the flats and peaks at each height.
 * @param options - The number of draws, and the seed.
 * @returns The paths, written with U, H and D.
 * @throws {DisarrayError} `BAD_USER_INPUT` if the blocks are not a building sequence, or an option
 *   is wrong.
 * @example
 * ```js
 * import { samplePathsOfSequence } from 'disarray';
 *
 * console.log(samplePathsOfSequence([1, 1, 1], { seed: 1 }).members); // [ 'UHDH' ]
 * ```
 */
export function samplePathsOfSequence(
  blocks: readonly number[],
  options: DrawOptions = {},
): Sample<string> {
  checkCall('samplePathsOfSequence', arguments, {
    blocks: LIST,
    options: optionsWith(DRAW_OPTIONS),
  });
  parseSequence(blocks);
  return draw({ from: 'sequence', kind: 'MOTZKIN_AREA', blocks }, options);
}

/**
 * Draws from the permutations that have one building sequence, each of them equally likely.
 *
 * @param blocks - The sequence (f0, p1, f1, …, ph, fh): the flats and peaks at each height.
 * @param options - The number of draws, and the seed.
 * @returns Permutations of 1..n, where n is the sequence's width.
 * @throws {DisarrayError} `BAD_USER_INPUT` if the blocks are not a building sequence, or an option
 *   is wrong.
 * @example
 * ```js
 * import { samplePermutationsOfSequence } from 'disarray';
 *
 * const { members } = samplePermutationsOfSequence([1, 1, 1], { seed: 1 });
 * console.log(members); // [ [ 3, 2, 1, 4 ] ]
 * ```
 */
export function samplePermutationsOfSequence(
  blocks: readonly number[],
  options: DrawOptions = {},
): Sample<number[]> {
  checkCall('samplePermutationsOfSequence', arguments, {
    blocks: LIST,
    options: optionsWith(DRAW_OPTIONS),
  });
  parseSequence(blocks);
  return drawPermutations({ from: 'sequence', kind: 'DISPLACEMENT', blocks }, options);
}

/**
 * Draws rankings from a Mallows model. The larger theta is, the closer they lie to the centre.
 *
 * @param parameters - The model, as {@link mallows} takes it.
 * @param options - The number of draws, the seed, and `center`: the rank of each item in the
 *   central ranking, which is 1, 2, …, n if left out.
 * @returns For each draw, the rank of each item.
 * @throws {DisarrayError} `BAD_USER_INPUT` where {@link mallows} throws it, and if `center` is not
 *   a ranking of n items.
 * @example
 * ```js
 * import { sampleMallows } from 'disarray';
 *
 * const { members } = sampleMallows({ n: 5, theta: 0.5 }, { seed: 1 });
 * console.log(members); // [ [ 1, 3, 5, 2, 4 ] ]
 * ```
 */
export function sampleMallows(
  parameters: MallowsParameters,
  options: DrawOptions & { readonly center?: readonly number[] } = {},
): Sample<number[]> {
  checkCall('sampleMallows', arguments, {
    parameters: MALLOWS_PARAMETERS,
    options: optionsWith({ ...DRAW_OPTIONS, center: LIST_OR_NONE }),
  });
  return drawPermutations(specOfMallows(findModel(parameters), options.center), options);
}

function draw<K extends Kind>(
  spec: SampleSpec<K>,
  { size = 1, seed }: DrawOptions,
): DrawnSample<K> {
  requireLength(describeSpec(spec).n);
  return runHere(planSample(spec, { size, seed }, ONE_WORKER));
}

/** The samplers make typed arrays, and the library gives plain ones. */
function drawPermutations(
  spec: SampleSpec<PermutationKind>,
  options: DrawOptions,
): Sample<number[]> {
  const sample = draw(spec, options);
  return { ...sample, members: sample.members.map((values) => [...values]) };
}
