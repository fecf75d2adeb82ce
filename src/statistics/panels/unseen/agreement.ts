// Tests whether judges who each saw only some of the items agree more than by chance.
//
// design.ts describes the least-squares fit C·s = A. The part of the scores' variation that this
// fit explains is Q = A·s, and W is Q as a share of the whole variation. On complete rankings that
// is Kendall's W, and on a balanced design it is a multiple of Durbin's statistic.
//
// The p-value is the chance of a Q this large if each voter's scores are shuffled among the items
// that this voter saw. A large panel is not shuffled, and gets an approximation instead.
import { sum } from '../../../combinatorics/numbers.js';
import { Random } from '../../../combinatorics/sampling/random.js';
import { badInput } from '../../../errors.js';
import {
  FEW_SHUFFLES,
  MANY_SHUFFLES,
  MAX_MOVED_RANKS,
  tailOfW,
  type TestOfW,
} from '../agreement.js';
import type { Panel } from '../data.js';
import type { Cholesky } from './cholesky.js';
import { blocksOf, factorEquations, scoreSums, sumOfBlocks, type Block } from './design.js';

// A seed's result depends on the next two constants, so do not retune them to measured times.

/** Solving for one shuffle of n items takes as long as moving this many times n² ranks. */
const SOLVING_RANKS_PER_CELL = 1 / 32;

/** The approximation for n items takes as long as moving this many times n³ ranks. */
const APPROXIMATING_RANKS_PER_CUBE = 1 / 8;

/** A shuffled Q that is below the observed one by this share of the variation counts as equal. */
const SOLVING_ROUNDING = 1e-10;

/**
 * How often a design of n items is shuffled, where one shuffle moves `cells` ranks. It is undefined
 * if shuffling would be slow, and slower than the approximation.
 */
export function shufflesOfDesign(n: number, cells: number): number | undefined {
  const effort = cells + SOLVING_RANKS_PER_CELL * n ** 2;
  if (MANY_SHUFFLES * effort <= MAX_MOVED_RANKS) return MANY_SHUFFLES;
  const affordable = Math.max(MAX_MOVED_RANKS, APPROXIMATING_RANKS_PER_CUBE * n ** 3);
  return FEW_SHUFFLES * cells <= affordable ? FEW_SHUFFLES : undefined;
}

function squaresOf({ scores }: Block): number {
  return scores.reduce((total, score) => total + score * score, 0);
}

/** Adds to `sums` one voter's scores in a random order. It leaves the block's items shuffled. */
function dealScores({ items, scores, weight }: Block, sums: Float64Array, random: Random): void {
  for (let i = items.length - 1; i > 0; i--) {
    const at = random.below(i + 1);
    const item = items[at];
    items[at] = items[i];
    items[i] = item;
    sums[item] += weight * scores[i];
  }
  sums[items[0]] += weight * scores[0];
}

/** The Q of one shuffled panel. `sums` is scratch space, with an entry for each item. */
function shuffleOnce(
  blocks: readonly Block[],
  equations: Cholesky,
  sums: Float64Array,
  random: Random,
): number {
  sums.fill(0);
  for (const block of blocks) {
    for (let voter = 0; voter < block.voters; voter++) dealScores(block, sums, random);
  }
  return equations.quadraticForm(sums);
}

/** Under shuffling, one voter adds this multiple of I − J/k to the covariance of the sums A. */
function spreadOf(block: Block): number {
  return (block.weight ** 2 * squaresOf(block)) / (block.items.length - 1);
}

/** The trace of M·(I − J/k) on a block, from the rows of the matrix M. */
function traceOnBlock(rows: readonly Float64Array[], { items }: Block): number {
  let diagonal = 0;
  let all = 0;
  for (const item of items) {
    const row = rows[item];
    diagonal += row[item];
    for (let j = 0; j < items.length; j++) all += row[items[j]];
  }
  return diagonal - all / items.length;
}

/**
 * The exact mean of Q under shuffling, and nearly its variance. With V as the covariance of A and
 * X = C⁻¹·V, a normal A would give the mean trace(X) and the variance 2·trace(X²). But shuffling
 * never changes the length of a voter's own scores, so the variance from that length is taken off.
 */
function momentsOfQ(
  n: number,
  blocks: readonly Block[],
  equations: Cholesky,
): { mean: number; variance: number } {
  const covariance = sumOfBlocks(n, blocks, (block) => block.voters * spreadOf(block));
  const product: Float64Array[] = [];
  const inverse: Float64Array[] = [];
  for (let i = 0; i < n; i++) {
    product.push(equations.solve(covariance.subarray(i * n, (i + 1) * n)));
    inverse.push(equations.solve(new Float64Array(n).fill(1, i, i + 1)));
  }

  let mean = 0;
  let variance = 0;
  for (let i = 0; i < n; i++) {
    mean += product[i][i];
    for (let j = 0; j < n; j++) variance += 2 * product[i][j] * product[j][i];
  }
  for (const block of blocks) {
    const ownMean = spreadOf(block) * traceOnBlock(inverse, block);
    variance -= (2 * block.voters * ownMean ** 2) / (block.items.length - 1);
  }
  return { mean, variance };
}

/** Tests a panel in which an unseen item has the rank 0, and two voters prefer something. */
export function testDesign(panel: Panel, seed: number): TestOfW {
  const { n } = panel;
  const blocks = blocksOf(panel);
  const equations = factorEquations(n, blocks);
  const explained = equations.quadraticForm(scoreSums(n, blocks));
  if (!Number.isFinite(explained)) {
    throw badInput('There is no test, since some weights are too small beside the others.');
  }
  const variation = sum(blocks.map((block) => block.voters * block.weight * squaresOf(block)));
  const kendallW = Math.min(1, explained / variation);

  const cells = sum(blocks.map(({ voters, items }) => voters * items.length));
  const shuffles = shufflesOfDesign(n, cells);
  if (shuffles === undefined) {
    const { mean, variance } = momentsOfQ(n, blocks, equations);
    const pValue = tailOfW(kendallW, mean / variation, variance / variation ** 2);
    return { kendallW, pValue, shuffles: null };
  }

  const random = Random.forDraw(seed, 0);
  const threshold = explained - SOLVING_ROUNDING * variation;
  const sums = new Float64Array(n);
  let asLarge = 0;
  for (let shuffle = 0; shuffle < shuffles; shuffle++) {
    if (shuffleOnce(blocks, equations, sums, random) >= threshold) asLarge++;
  }
  // The observed panel counts as one more shuffle, which keeps the test valid.
  return { kendallW, pValue: (asLarge + 1) / (shuffles + 1), shuffles };
}
