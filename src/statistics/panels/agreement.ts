// Kendall's W, and its chance among independent judges who have the same ties.
//
// With c a voter's ranks less their mean, W = S/(Σ weight · Σ weight·|c|²), where S = |Σ weight·c|².
// Shuffling a voter's ranks changes S alone.
import { Random } from '../../combinatorics/sampling/random.js';
import type { Panel } from './data.js';
import { betaTail } from './tails.js';
import { blocsOf, votersOf, type Bloc } from './ties.js';

export interface Agreement {
  /** Corrected for ties: 1 for equal rankings, and about 1/judges by chance. */
  readonly kendallW: number;
  /** The chance of a W this large or larger. */
  readonly pValue: number;
  /** How often the rankings were shuffled, so that `pValue` is at least 1/(shuffles + 1). Null for the F approximation. */
  readonly shuffles: number | null;
}

/**
 * The cells that all shuffles together may move. S's skewness differs from the approximation's by
 * about √items/cells, so that is good wherever 999 shuffles would take more.
 */
const SHUFFLED_CELLS = 2.5e7;
const SHUFFLES = [9999, 999];
/** A chance is never 0, and below this a double loses digits. */
const LEAST_P_VALUE = 1e-300;

const sumOf = <Item>(items: readonly Item[], term: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + term(item), 0);

/** |c|², in doubled ranks. */
const spreadOf = ({ ranks }: Bloc): number =>
  ranks.reduce((sum, rank) => sum + (rank - ranks.length - 1) ** 2, 0);

/** How often a panel is shuffled, if at all, and how many cells each time: those outside each voter's largest tie. */
export function shufflingOf({
  n,
  weights,
  doubled,
}: Panel): { shuffles: number; cells: number } | undefined {
  const [voters, counts] = [votersOf(weights), new Int32Array(2 * n + 3)];
  let cells = 0;
  for (
    let judge = 0;
    judge < weights.length && cells * Math.min(...SHUFFLES) <= SHUFFLED_CELLS;
    judge++
  ) {
    let largest = 0;
    for (let i = 0; i < n; i++) largest = Math.max(largest, ++counts[doubled[judge * n + i]]);
    counts.fill(0);
    cells += voters[judge] * (n - largest);
  }
  const shuffles = SHUFFLES.find((count) => count * cells <= SHUFFLED_CELLS);
  return shuffles ? { shuffles, cells } : undefined;
}

/** For mid-ranks, of which two voters tell some apart. */
export function agreementOf(panel: Panel, seed: number): Agreement {
  const { n, weights, doubled } = panel;
  const sums = new Float64Array(n);
  weights.forEach((weight, judge) => {
    for (let i = 0; i < n; i++) sums[i] += weight * (doubled[judge * n + i] - n - 1);
  });
  const observed = sums.reduce((sum, own) => sum + own * own, 0);
  const blocs = blocsOf(panel);
  const greatest =
    weights.reduce((sum, weight) => sum + weight) *
    sumOf(blocs, (bloc) => bloc.voters * bloc.weight * spreadOf(bloc));
  const kendallW = Math.min(1, observed / greatest);

  const shuffles = shufflingOf(panel)?.shuffles;
  if (!shuffles)
    return { kendallW, pValue: approximateTail(n, blocs, kendallW, greatest), shuffles: null };
  const asLarge = countAsLarge(n, blocs.map(moverOf), observed, shuffles, Random.forDraw(seed, 0));
  return { kendallW, pValue: (asLarge + 1) / (shuffles + 1), shuffles };
}

/**
 * The beta law with W's exact mean and variance. For equal weights and equal ties, that is Kendall
 * and Babington Smith's F = (m − 1)·W/(1 − W), with n − 1 − 2/m degrees of freedom and m − 1 times as many.
 */
function approximateTail(n: number, blocs: Bloc[], kendallW: number, greatest: number): number {
  let [mean, pairs] = [0, 0];
  for (const bloc of blocs) {
    const own = (bloc.weight ** 2 * spreadOf(bloc)) / greatest;
    pairs += bloc.voters * own * (mean + ((bloc.voters - 1) / 2) * own);
    mean += bloc.voters * own;
  }
  const size = (mean * (1 - mean) * (n - 1)) / Math.max(1e-20, 4 * pairs) - 1;
  return Math.max(LEAST_P_VALUE, betaTail(kendallW, mean * size, (1 - mean) * size));
}

/** A bloc's weighted ranks outside its largest tie, less that tie's rank. Only these need a place. */
interface Mover {
  readonly voters: number;
  readonly offsets: Float64Array;
}

function moverOf({ ranks, voters, weight }: Bloc): Mover {
  let [usual, longest] = [0, 0];
  for (let start = 0, end = 0; start < ranks.length; start = end) {
    while (ranks[end] === ranks[start]) end++;
    if (end - start > longest) [usual, longest] = [ranks[start], end - start];
  }
  const others = ranks.filter((rank) => rank !== usual);
  return { voters, offsets: Float64Array.from(others, (rank) => weight * (rank - usual)) };
}

function countAsLarge(
  n: number,
  movers: readonly Mover[],
  observed: number,
  shuffles: number,
  random: Random,
): number {
  const total = sumOf(movers, ({ voters, offsets }) => voters * offsets.reduce((a, b) => a + b));
  // Σ (an item's offsets)² is S + total²/n. Equal sums must count as equal after rounding too.
  const threshold = (observed + (total * total) / n) * (1 - 1e-12);
  const items = new Int32Array(n).map((_, item) => item);
  const sums = new Float64Array(n);
  let count = 0;
  for (let shuffle = 0; shuffle < shuffles; shuffle++) {
    let squares = 0;
    for (const { voters, offsets } of movers) {
      for (let voter = 0; voter < voters; voter++) {
        for (let i = 0; i < offsets.length; i++) {
          const at = i + random.below(n - i);
          const item = items[at];
          items[at] = items[i];
          items[i] = item;
          squares += offsets[i] * (2 * sums[item] + offsets[i]);
          sums[item] += offsets[i];
        }
      }
    }
    if (squares >= threshold) count++;
    sums.fill(0);
  }
  return count;
}
