// Tests whether one Mallows model describes all the judges. In that model, every judge gives a
// noisy copy of one ordering, and theta says how close the copies are.
//
// Camps and careless judges make the distances between judges uneven: some pairs are very close,
// and others very far apart. So the statistic is the variance of those distances. It is compared
// with that of panels simulated from the model whose judges lie equally far apart on average. Each
// simulated voter has the ties of a real one.
//
// If all weights are whole, a judge of weight w stands for w "voters". Otherwise each judge is one
// voter, and the weights play no part here. Ranks are stored "doubled", so that mid-ranks are
// whole.
import { firstPassing } from '../../combinatorics/integers.js';
import { clamp, runningSums, sum } from '../../combinatorics/numbers.js';
import { randomPermutation } from '../../combinatorics/sampling/fisher-yates.js';
import { Random } from '../../combinatorics/sampling/random.js';
import { thetaAt } from './concentration.js';
import type { Panel } from './data.js';
import { orderingSampler } from './mallows-orderings.js';
import { compareLists, opinionatedVoters } from './voters.js';

/** A test of whether one Mallows model describes all the judges. */
export interface Homogeneity {
  /** A small p-value points to camps or careless judges. It is at least 1/(panels + 1). */
  readonly pValue: number;
  /** How many simulated panels stand behind the p-value. */
  readonly panels: number;
}

/** With fewer voters, the test would raise too many false alarms and find too little. */
export const MIN_VOTERS = 10;

// A seed's result depends on all the constants below, so do not retune them to measured times.

/** With this many panels, the p-value can be 0.005 or 0.01. */
const PANELS = 199;

/** Theta is found by this many bisections, each of which simulates this many panels. */
const SEARCH = { bisections: 12, panels: 8 };

/**
 * The test takes a random sample of the voters that has about this many ranks, within these bounds.
 * That finds any camp that matters. A larger sample would mostly find that no model is exact.
 */
const SAMPLE = { ranks: 20_000, minVoters: 40, maxVoters: 300 };

/** Each voter is compared with enough others to make this many differences of ranks in all. */
const COMPARISONS = { differences: 200_000, minPartners: 5 };

/** A simulated variance that is below the real one by this fraction or less counts as equal. */
const VARIANCE_ROUNDING = 1e-9;

/** The size of a test, which also decides its price. */
export interface HomogeneitySize {
  readonly voters: number;
  /** The voters stand in a circle, and each is compared with this many of the next ones. */
  readonly partners: number;
  readonly panels: number;
  /** How many values of theta are tried. */
  readonly models: number;
}

/** The size of the test for this many voters of n items. */
export function sizeOfTest(allVoters: number, n: number): HomogeneitySize {
  const wanted = clamp(Math.floor(SAMPLE.ranks / n), SAMPLE.minVoters, SAMPLE.maxVoters);
  const voters = Math.min(allVoters, wanted);
  const affordable = Math.floor(COMPARISONS.differences / (voters * n));
  return {
    voters,
    // Going less than halfway round the circle takes no pair twice.
    partners: Math.min(Math.floor((voters - 1) / 2), Math.max(COMPARISONS.minPartners, affordable)),
    panels: PANELS + SEARCH.bisections * SEARCH.panels,
    models: SEARCH.bisections + 1,
  };
}

/** The ranks of some voters, who are chosen without replacement and put in a random order. */
function sampleVoters(panel: Panel, size: number, random: Random): Int32Array[] {
  const { n, doubled } = panel;
  const votersUpTo = runningSums(opinionatedVoters(panel));
  const total = votersUpTo[votersUpTo.length - 1];
  // This is Floyd's way to choose distinct numbers below `total`.
  const chosen = new Set<number>();
  for (let last = total - size; last < total; last++) {
    const voter = Math.floor(random.fraction() * (last + 1));
    chosen.add(chosen.has(voter) ? last : voter);
  }

  const rankings = Array.from(chosen, (voter) => {
    const judge = firstPassing(0, votersUpTo.length, (at) => votersUpTo[at] > voter);
    return doubled.subarray(judge * n, (judge + 1) * n);
  });
  // Sorting first means that the order of the judges has no effect if all voters are taken.
  rankings.sort(compareLists);
  return Array.from(randomPermutation(size, random), (at) => rankings[at]);
}

/** The mean and the variance of the distances between voters. */
interface Spread {
  readonly mean: number;
  readonly variance: number;
}

function spreadOf(rankings: readonly Int32Array[], partners: number): Spread {
  let total = 0;
  let squares = 0;
  for (const [voter, own] of rankings.entries()) {
    for (let step = 1; step <= partners; step++) {
      const other = rankings[(voter + step) % rankings.length];
      let distance = 0;
      for (let i = 0; i < own.length; i++) distance += Math.abs(own[i] - other[i]);
      total += distance;
      squares += distance * distance;
    }
  }
  const pairs = rankings.length * partners;
  const mean = total / pairs;
  return { mean, variance: squares / pairs - mean * mean };
}

/** Gives a function that simulates some panels at a theta, with the ties of the real voters. */
function simulatorFor(
  real: readonly Int32Array[],
  partners: number,
  random: Random,
): (theta: number, panels: number) => Spread[] {
  const n = real[0].length;
  const ties = real.map((ranks) => ranks.toSorted());
  const simulated = real.map(() => new Int32Array(n));
  return (theta, panels) => {
    const drawOrdering = orderingSampler(n, theta);
    return Array.from({ length: panels }, () => {
      for (const [voter, ranks] of simulated.entries()) {
        const ordering = drawOrdering(random);
        for (let place = 0; place < n; place++) ranks[ordering[place]] = ties[voter][place];
      }
      return spreadOf(simulated, partners);
    });
  };
}

/** Tests a panel of mid-ranks, in which at least `MIN_VOTERS` voters do not tie all the items. */
export function testHomogeneity(panel: Panel, seed: number): Homogeneity {
  const { n } = panel;
  const { voters, partners } = sizeOfTest(sum(opinionatedVoters(panel)), n);
  const sample = sampleVoters(panel, voters, Random.forDraw(seed, 0));
  const real = spreadOf(sample, partners);
  // The stream depends on the data. Otherwise all data of one shape would get the same simulated
  // panels, and so the same error of simulation.
  const random = Random.forDraw(seed ^ Math.round(real.variance * real.mean), 1);
  const simulate = simulatorFor(sample, partners, random);

  // The search is over the positions of concentration.ts, from 0 for random judges to 1 for
  // unanimous ones.
  let low = 0;
  let high = 1;
  for (let bisection = 0; bisection < SEARCH.bisections; bisection++) {
    const middle = (low + high) / 2;
    const means = simulate(thetaAt(middle, n), SEARCH.panels).map(({ mean }) => mean);
    if (sum(means) / means.length > real.mean) low = middle;
    else high = middle;
  }

  const threshold = real.variance * (1 - VARIANCE_ROUNDING);
  const spreads = simulate(thetaAt((low + high) / 2, n), PANELS);
  const asLarge = spreads.filter(({ variance }) => variance >= threshold).length;
  // The real panel counts as one more, which keeps the test valid.
  return { pValue: (asLarge + 1) / (PANELS + 1), panels: PANELS };
}
