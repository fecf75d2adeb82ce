// Random pairings under a "tilt" t, which gives each pairing the extra weight exp(t·excess). A tilt
// moves the typical distance out into a tail, so that simulation.ts can draw pairings from there.
//
// The terms are those of groups.ts, whose Markov chain pairs the ranks of two rankings at random:
//
// - A "group" is a run of tied values in one ranking. The chain takes one step for each group, in
//   ascending order of rank. A group's "gap" is the next group's doubled rank less its own.
// - Each value either pairs with an earlier value of the other ranking, or "waits" for a later one.
// - The "slack" is the chain's state: how many fewer pairs the values so far form than they could.
// - The "excess" is the footrule distance less its least possible value. Each group adds gap·slack.
//
// The tilted pairings are again a Markov chain. A backward pass finds its transition probabilities,
// and a forward pass its means and standard deviations. After each group, only a range of likely
// slacks is kept, called a "band".
import { maximum } from '../../../combinatorics/numbers.js';
import type { Random } from '../../../combinatorics/sampling/random.js';
import { excessOf, type LogTransition, type Pairings, type TieGroup } from './groups.js';

/** Probabilities are stored as whole multiples of 2⁻³⁰, and this stands for 1. */
const CERTAIN = 2 ** 30;

/** The slacks from `low` to `high`, which are kept after a group. Each can reach the next band. */
export interface Band {
  readonly low: number;
  readonly high: number;
}

/** The band before the first group. */
const START: Band = { low: 0, high: 0 };

/** The transitions across one group. */
interface Step {
  readonly group: TieGroup;
  readonly from: Band;
  readonly to: Band;
  /** Each slack of `from` chooses among this many neighbouring slacks, from `firstChoice` up. */
  readonly choices: number;
  /**
   * For each slack of `from`, the cumulative probabilities of all its choices but the last. The
   * entry for a slack and a choice is at (slack − from.low)·(choices − 1) + choice.
   */
  readonly cumulative: Int32Array;
}

/** The mean and the standard deviation of a random number. */
export interface Spread {
  readonly mean: number;
  readonly deviation: number;
}

export interface TiltedChain {
  readonly tilt: number;
  /** One step for each group. */
  readonly steps: readonly Step[];
  /** The whole excess, under the tilt. */
  readonly excess: Spread;
  /** The slack after each group, under the tilt. */
  readonly slacks: readonly Spread[];
  /** The logarithm of the untilted mean of exp(tilt·(excess − excess.mean)). */
  readonly logNormalizer: number;
  /**
   * The greatest probability of a slack at a band's edge, among the edges that leave slacks out. It
   * is small if the bands are wide enough.
   */
  readonly edgeChance: number;
}

function widthOf({ low, high }: Band): number {
  return high - low + 1;
}

/**
 * The lowest slack that a step offers to the slack `before`. Some choices may have probability 0.
 */
function firstChoice({ group, to, choices }: Step, before: number): number {
  const slackIfAllPair = before + group.slackRise - group.size;
  return Math.min(Math.max(to.low, slackIfAllPair), to.high - choices + 1);
}

/** Builds the chain for some pairings, with one band for each group. */
export function tiltedChain(
  { groups }: Pairings,
  logTransition: LogTransition,
  bands: readonly Band[],
  tilt: number,
): TiltedChain {
  const steps = groups.map((group, g): Step => {
    const from = g > 0 ? bands[g - 1] : START;
    const to = bands[g];
    const choices = Math.min(group.size + 1, widthOf(to));
    return { group, from, to, choices, cumulative: new Int32Array(widthOf(from) * (choices - 1)) };
  });

  // Both passes measure each slack from the bottom of its band, which keeps their numbers small.
  const scratch = new Float64Array(maximum(bands.map(widthOf)));
  let logFutures: Float64Array = new Float64Array(1);
  for (let g = steps.length - 1; g >= 0; g--) {
    logFutures = fillStep(steps[g], logFutures, tilt, logTransition, scratch);
  }
  const { excess, slacks, edgeChance } = measureSteps(steps);
  const bottoms = bands.map((band) => band.low);
  return {
    tilt,
    steps,
    excess: { mean: excessOf(groups, bottoms) + excess.mean, deviation: excess.deviation },
    slacks,
    logNormalizer: logFutures[0] - tilt * excess.mean,
    edgeChance,
  };
}

/**
 * One step of the backward pass, which fills in the step's probabilities. A slack's "future" is the
 * untilted mean of exp(tilt·excess) over the groups still to come. This takes the logarithms of the
 * futures after the step, and returns those before it.
 */
function fillStep(
  step: Step,
  logFutures: Float64Array,
  tilt: number,
  logTransition: LogTransition,
  scratch: Float64Array,
): Float64Array {
  const { group, from, to, choices, cumulative } = step;
  const logFuturesBefore = new Float64Array(widthOf(from));
  for (let i = 0; i < logFuturesBefore.length; i++) {
    const before = from.low + i;
    const first = firstChoice(step, before);

    // `scratch` first gets the logarithm of each choice's weight.
    let maxLogWeight = -Infinity;
    for (let choice = 0; choice < choices; choice++) {
      const after = first + choice;
      const inBand = after - to.low;
      const logWeight =
        logTransition(group, before, after) + tilt * group.gap * inBand + logFutures[inBand];
      scratch[choice] = logWeight;
      if (logWeight > maxLogWeight) maxLogWeight = logWeight;
    }

    // The logarithms are then replaced by running sums of the weights, relative to the greatest.
    let total = 0;
    for (let choice = 0; choice < choices; choice++) {
      total += scratch[choice] === maxLogWeight ? 1 : Math.exp(scratch[choice] - maxLogWeight);
      scratch[choice] = total;
    }
    for (let choice = 0; choice < choices - 1; choice++) {
      cumulative[i * (choices - 1) + choice] = Math.round((CERTAIN * scratch[choice]) / total);
    }
    logFuturesBefore[i] = maxLogWeight + Math.log(total);
  }
  return logFuturesBefore;
}

// The forward pass keeps three sums for each slack of a band, over the ways to reach that slack.
// With e for the excess so far less its mean, they add up the probability times 1, e and e².
const CHANCE = 0;
const FIRST_MOMENT = 1;
const SECOND_MOMENT = 2;
const SUMS_PER_SLACK = 3;

/** The forward pass. Its mean excess is measured from the bottoms of the bands. */
function measureSteps(
  steps: readonly Step[],
): Pick<TiltedChain, 'excess' | 'slacks' | 'edgeChance'> {
  let sums: Float64Array = Float64Array.of(1, 0, 0);
  let meanExcess = 0;
  let edgeChance = 0;
  const slacks: Spread[] = [];
  for (const step of steps) {
    const { group, to } = step;
    sums = carrySums(step, sums);
    const inBand = addGap(sums, group.gap);
    meanExcess += group.gap * inBand.mean;
    slacks.push({ mean: to.low + inBand.mean, deviation: inBand.deviation });

    const chanceAtBottom = sums[CHANCE];
    const chanceAtTop = sums[sums.length - SUMS_PER_SLACK + CHANCE];
    if (to.low > group.leastSlack) edgeChance = Math.max(edgeChance, chanceAtBottom);
    if (to.high < group.mostSlack) edgeChance = Math.max(edgeChance, chanceAtTop);
  }
  // The last band has the one slack 0.
  const deviation = Math.sqrt(Math.max(0, sums[SECOND_MOMENT]));
  return { excess: { mean: meanExcess, deviation }, slacks, edgeChance };
}

/** Distributes each slack's sums among its choices, by their probabilities. */
function carrySums(step: Step, sums: Float64Array): Float64Array {
  const { from, to, choices, cumulative } = step;
  const next = new Float64Array(SUMS_PER_SLACK * widthOf(to));
  for (let i = 0; i < widthOf(from); i++) {
    const origin = SUMS_PER_SLACK * i;
    let target = SUMS_PER_SLACK * (firstChoice(step, from.low + i) - to.low);
    let chanceBelow = 0;
    for (let choice = 0; choice < choices; choice++) {
      const isLast = choice === choices - 1;
      const chanceUpTo = isLast ? 1 : cumulative[i * (choices - 1) + choice] / CERTAIN;
      const chance = chanceUpTo - chanceBelow;
      next[target + CHANCE] += chance * sums[origin + CHANCE];
      next[target + FIRST_MOMENT] += chance * sums[origin + FIRST_MOMENT];
      next[target + SECOND_MOMENT] += chance * sums[origin + SECOND_MOMENT];
      chanceBelow = chanceUpTo;
      target += SUMS_PER_SLACK;
    }
  }
  return next;
}

/** Adds one gap's excess to a band's sums, and returns the spread of the slack within the band. */
function addGap(sums: Float64Array, gap: number): Spread {
  const width = sums.length / SUMS_PER_SLACK;
  let mean = 0;
  for (let i = 0; i < width; i++) mean += i * sums[SUMS_PER_SLACK * i + CHANCE];
  let variance = 0;
  for (let i = 0; i < width; i++) {
    const at = SUMS_PER_SLACK * i;
    const chance = sums[at + CHANCE];
    const added = gap * (i - mean);
    variance += (i - mean) * (i - mean) * chance;
    sums[at + SECOND_MOMENT] += added * (2 * sums[at + FIRST_MOMENT] + added * chance);
    sums[at + FIRST_MOMENT] += added * chance;
  }
  return { mean, deviation: Math.sqrt(variance) };
}

/**
 * Takes many draws through some steps side by side, so that they share each step's table. It
 * updates each draw's slack in place, and returns the excess that each draw gains.
 */
export function drawSteps(
  steps: readonly Step[],
  slacks: Int32Array,
  random: Random,
): Float64Array {
  const excesses = new Float64Array(slacks.length);
  const randomWords = new Uint32Array(slacks.length);
  for (const step of steps) {
    const firstChoices = new Int32Array(widthOf(step.from));
    for (let i = 0; i < firstChoices.length; i++) {
      firstChoices[i] = firstChoice(step, step.from.low + i);
    }
    random.fill(randomWords);
    takeStep(step, firstChoices, randomWords, slacks);
    const { gap } = step.group;
    if (gap === 0) continue;
    for (let draw = 0; draw < slacks.length; draw++) excesses[draw] += gap * slacks[draw];
  }
  return excesses;
}

/** Moves each draw's slack across one group, by the choice that its random word selects. */
function takeStep(
  { from, choices, cumulative }: Step,
  firstChoices: Int32Array,
  randomWords: Uint32Array,
  slacks: Int32Array,
): void {
  const { low } = from;
  const rowLength = choices - 1;
  for (let draw = 0; draw < slacks.length; draw++) {
    const i = slacks[draw] - low;
    // The top 30 bits are uniform below CERTAIN.
    const pick = randomWords[draw] >>> 2;
    // A binary search without a branch: the mask is −1 if the pick has reached the threshold, else
    // 0.
    let choice = 0;
    for (let candidateCount = choices; candidateCount > 1; candidateCount -= candidateCount >> 1) {
      const half = candidateCount >> 1;
      const threshold = cumulative[i * rowLength + choice + half - 1];
      const reachedMask = (threshold - 1 - pick) >> 31;
      choice += half & reachedMask;
    }
    slacks[draw] = firstChoices[i] + choice;
  }
}
