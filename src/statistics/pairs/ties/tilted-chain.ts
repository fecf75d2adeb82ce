// The chain of groups.ts with each pairing weighted by exp(tilt·excess), on a band of slacks.
import type { Random } from '../../../combinatorics/sampling/random.js';
import { slackAfter, type Group, type Groups, type LogTransition } from './groups.js';

/** The slacks that are kept after a group. Each has a way on into the next band. */
export interface Band {
  readonly low: number;
  readonly high: number;
}

/** From each slack of the band before, the chances of going to at most each of `choices` − 1 slacks. */
interface Step {
  readonly group: Group;
  readonly from: Band;
  readonly to: Band;
  readonly choices: number;
  readonly cumulative: Int32Array;
}

export interface Moments {
  readonly mean: number;
  readonly deviation: number;
}

/** The moments are those of the excess. */
export interface TiltedChain extends Moments {
  readonly tilt: number;
  /** ln E exp(tilt·(excess − mean)) without the tilt. */
  readonly logWeight: number;
  readonly slacks: readonly Moments[];
  /** The greatest chance of a slack at which a band was cut. */
  readonly edgeShare: number;
  readonly steps: readonly Step[];
}

/** Chances are kept as multiples of 2⁻³⁰. */
const CERTAIN = 2 ** 30;
const START: Band = { low: 0, high: 0 };
const widthOf = ({ low, high }: Band): number => high - low + 1;

/** A step's choices are this slack and the ones above it. Some of them may be impossible. */
function firstChoice({ group, to, choices }: Omit<Step, 'cumulative'>, before: number): number {
  return Math.min(Math.max(to.low, slackAfter(group, before) - group.size), to.high - choices + 1);
}

export function tiltedChain(
  { groups }: Groups,
  logTransition: LogTransition,
  bands: readonly Band[],
  tilt: number,
): TiltedChain {
  const steps: Step[] = [];
  // By slack, ln E exp(tilt·Σ gap·(slack − low)) over the groups to come. Taking off `low` keeps it small.
  let rest = new Float64Array(1);
  const terms = new Float64Array(bands.reduce((most, band) => Math.max(most, widthOf(band)), 1));
  for (let g = groups.length - 1; g >= 0; g--) {
    const [group, from, to] = [groups[g], g > 0 ? bands[g - 1] : START, bands[g]];
    const choices = Math.min(group.size + 1, widthOf(to));
    const step = {
      group,
      from,
      to,
      choices,
      cumulative: new Int32Array(widthOf(from) * (choices - 1)),
    };
    const earlier = new Float64Array(widthOf(from));
    for (let i = 0; i < earlier.length; i++) {
      const first = firstChoice(step, from.low + i);
      let peak = -Infinity;
      for (let c = 0, at = first - to.low; c < choices; c++, at++) {
        terms[c] = logTransition(group, from.low + i, first + c) + tilt * group.gap * at + rest[at];
        if (terms[c] > peak) peak = terms[c];
      }
      let total = 0;
      for (let c = 0; c < choices; c++)
        terms[c] = total += terms[c] === peak ? 1 : Math.exp(terms[c] - peak);
      for (let c = 0; c < choices - 1; c++)
        step.cumulative[i * (choices - 1) + c] = Math.round((CERTAIN * terms[c]) / total);
      earlier[i] = peak + Math.log(total);
    }
    steps.push(step);
    rest = earlier;
  }
  steps.reverse();
  const { mean, ...moments } = followShares(steps);
  const floor = groups.reduce((sum, { gap }, g) => sum + gap * bands[g].low, 0);
  return { ...moments, mean: floor + mean, tilt, logWeight: rest[0] - tilt * mean, steps };
}

/** Carries each slack's chance forward, with the first two moments of Σ gap·(slack − low) about its mean so far. */
function followShares(
  steps: readonly Step[],
): Pick<TiltedChain, 'mean' | 'deviation' | 'slacks' | 'edgeShare'> {
  let [sums, mean, edgeShare] = [Float64Array.of(1, 0, 0), 0, 0];
  const slacks = steps.map((step) => {
    const { group, from, to, choices, cumulative } = step;
    const next = new Float64Array(3 * widthOf(to));
    for (let i = 0; i < widthOf(from); i++) {
      for (
        let c = 0, below = 0, at = 3 * (firstChoice(step, from.low + i) - to.low);
        c < choices;
        c++, at += 3
      ) {
        const upTo = c < choices - 1 ? cumulative[i * (choices - 1) + c] / CERTAIN : 1;
        next[at] += (upTo - below) * sums[3 * i];
        next[at + 1] += (upTo - below) * sums[3 * i + 1];
        next[at + 2] += (upTo - below) * sums[3 * i + 2];
        below = upTo;
      }
    }
    let [centre, variance] = [0, 0];
    for (let i = 0; i < widthOf(to); i++) centre += i * next[3 * i];
    for (let i = 0, at = 0; i < widthOf(to); i++, at += 3) {
      const added = group.gap * (i - centre);
      variance += (i - centre) * (i - centre) * next[at];
      next[at + 2] += added * (2 * next[at + 1] + added * next[at]);
      next[at + 1] += added * next[at];
    }
    if (to.low > group.least) edgeShare = Math.max(edgeShare, next[0]);
    if (to.high < group.most) edgeShare = Math.max(edgeShare, next[next.length - 3]);
    [sums, mean] = [next, mean + group.gap * centre];
    return { mean: to.low + centre, deviation: Math.sqrt(variance) };
  });
  return { mean, deviation: Math.sqrt(Math.max(0, sums[2])), slacks, edgeShare };
}

/** Takes walkers through some steps side by side, so that they share each step's table. */
export function walk(steps: readonly Step[], slacks: Int32Array, random: Random): Float64Array {
  const excesses = new Float64Array(slacks.length);
  const picks = new Uint32Array(slacks.length);
  for (const step of steps) {
    const firsts = new Int32Array(widthOf(step.from)).map((_, i) =>
      firstChoice(step, step.from.low + i),
    );
    random.fill(picks);
    takeStep(step, firsts, picks, slacks);
    const { gap } = step.group;
    for (let i = 0; gap > 0 && i < slacks.length; i++) excesses[i] += gap * slacks[i];
  }
  return excesses;
}

function takeStep(
  { from: { low }, choices, cumulative }: Step,
  firsts: Int32Array,
  picks: Uint32Array,
  slacks: Int32Array,
): void {
  const row = choices - 1;
  for (let walker = 0; walker < slacks.length; walker++) {
    const i = slacks[walker] - low;
    const pick = picks[walker] >>> 2;
    // Bisection without a branch. The sign bit says whether the pick has reached a threshold.
    let choice = 0;
    for (let left = choices; left > 1; left -= left >> 1) {
      const half = left >> 1;
      choice += half & ((cumulative[i * row + choice + half - 1] - 1 - pick) >> 31);
    }
    slacks[walker] = firsts[i] + choice;
  }
}
