// Theta when the centre is unknown: the values at which the observed discord is the median of the
// simulated ones, and at which it is as rare as the level allows.
//
// The search runs on a grid over x from 0 (theta = 0) to 1 (infinite), on which a standard error is
// about equally wide everywhere. It halves the step until enough points lie around the interval.
import { range } from '../../combinatorics/integers.js';
import type { Observation } from './model-panels.js';
import { normalBound, normalLevel } from './tails.js';

export interface Concentration {
  /** Too high as often as too low, so half of all random panels get 0 and the others a little more: go by the interval. Null where it is infinite. */
  readonly theta: number | null;
  /** theta·n. */
  readonly alpha: number | null;
  /** For theta. `high` is null where the data set no upper bound. */
  readonly interval: { readonly low: number; readonly high: number | null };
  /** How many simulated panels stand behind these. */
  readonly panels: number;
}

/** Asks for the discords of the panels with these numbers. */
export interface Request {
  readonly theta: number;
  readonly from: number;
  readonly to: number;
}

export const MAX_LEVEL = 0.9999;
/** The least number of steps across the interval and its margins. */
const STEPS = 8;
const FINEST_STEP = 2 ** -30;
/** How many standard deviations the grid reaches past the interval. */
const MARGIN = 0.4;
/** While the step is halved, a point gets this share of all panels, and at least the fewest. */
const SCOUTS = { share: 0.01, fewest: 3 };
/** The normal law of a point's discords counts as this many of them, if no two are equal. */
const NORMAL_WORTH = 200;

/**
 * The panels to simulate around the interval, which are fewer the longer each takes, and about the
 * most that the whole search takes. A seed's result depends on this, so it follows no price.
 */
export function panelsFor(
  voters: number,
  n: number,
  level: number,
): { budget: number; most: number } {
  const effort = 120 + voters * n + (n * n * Math.log2(n + 1)) / 2;
  // A rarer tail takes more panels to show.
  const budget = Math.round(
    Math.max(120, 22_000 / Math.cbrt(effort)) * Math.max(1, 0.02 / (1 - level)),
  );
  return { budget, most: 1.15 * budget + 20 * scoutsOf(budget) };
}

const scoutsOf = (budget: number): number =>
  Math.max(SCOUTS.fewest, Math.round(SCOUTS.share * budget));

/** The mean distance is about (1 − x)² of that by chance. */
const thetaAt = (x: number, n: number): number => Math.log1p((6 / n) * ((1 - x) ** -2 - 1)) / 2;

const meanOf = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

function varianceOf(values: readonly number[]): number {
  const mean = meanOf(values);
  return values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1);
}

/**
 * The normal score of the observed discord among simulated ones, with equal ones counted as half.
 * Few of them tell little by their order, so their normal law has a say, unless they are lumpy.
 */
function scoreAmong(
  discords: readonly number[],
  variance: number,
  { discord, floor }: Observation,
): number {
  const rounding = 1e-12 * Math.abs(floor);
  const signOf = (gap: number): number => (Math.abs(gap) > rounding ? Math.sign(gap) : 0);
  const { length } = discords;
  const sorted = Float64Array.from(discords).sort();
  const distinct = sorted.filter((value, i) => i === 0 || signOf(value - sorted[i - 1]) > 0).length;
  const worth = NORMAL_WORTH * (distinct / length) ** 2;

  // Both laws give the chance of a smaller discord less that of a greater one.
  const gap = discord - meanOf(discords);
  const deviation = Math.sqrt(variance * (1 + 2 / length));
  const byNormal = signOf(gap) && signOf(gap) * normalLevel(Math.abs(gap) / deviation);
  const byOrder = meanOf(discords.map((value) => signOf(discord - value)));
  const balance = (length * byOrder + worth * byNormal) / (length + worth);
  return Math.sign(balance) * normalBound(Math.min(Math.abs(balance), 1 - 1e-12));
}

/** At an infinite theta, all judges are unanimous. */
function scoresAt(samples: readonly (number[] | undefined)[], observation: Observation): number[] {
  const variances = samples.map((discords) => discords && varianceOf(discords));
  return samples.map((discords, i) => {
    const nearby = variances.slice(Math.max(0, i - 1), i + 2).filter((one) => one !== undefined);
    return scoreAmong(discords ?? [0], discords ? meanOf(nearby) : 0, observation);
  });
}

/** Simulates about `budget` panels, and some more to find where. */
export function* searchConcentration(
  observation: Observation,
  level: number,
  budget: number,
): Generator<Request[], Concentration, number[][]> {
  const n = observation.blocs[0].ranks.length;
  const bound = normalBound(level);
  const reach = Math.max(1, bound) + MARGIN;
  const samples = new Map<number, number[]>();
  let [first, last, step, panels] = [0, 1, 1 / 4, 0];
  let isFinal = false;
  let scores: number[];
  for (;;) {
    const grid = range(first / step, last / step + 1).map((i) => i * step);
    const size = isFinal ? Math.ceil(budget / Math.max(STEPS, grid.length)) : scoutsOf(budget);
    const lacking = grid.filter((x) => x < 1 && (samples.get(x)?.length ?? 0) < size);
    const found = yield lacking.map((x) => ({
      theta: thetaAt(x, n),
      from: panels,
      to: (panels += size - (samples.get(x)?.length ?? 0)),
    }));
    lacking.forEach((x, i) => samples.set(x, [...(samples.get(x) ?? []), ...found[i]]));
    scores = scoresAt(
      grid.map((x) => samples.get(x)),
      observation,
    );

    const needed = isFinal ? bound : reach;
    const [isShortBelow, isShortAbove] = [
      first > 0 && scores[0] > -needed,
      last < 1 && scores[scores.length - 1] < needed,
    ];
    if (isShortBelow) first -= step;
    if (isShortAbove) last += step;
    if (isShortBelow || isShortAbove) {
      isFinal &&= grid.length > 1;
      continue;
    }
    if (isFinal) break;

    const sorted = scores.toSorted((a, b) => a - b);
    first =
      grid[
        Math.max(
          0,
          sorted.findLastIndex((score) => score <= -reach),
        )
      ];
    last = grid.at(sorted.findIndex((score) => score >= reach)) as number;
    isFinal = last - first >= STEPS * step || first === last || step <= FINEST_STEP;
    if (!isFinal) step /= 2;
  }

  const curve = smoothed(scores.map((score) => Math.max(-bound - 1, Math.min(bound + 1, score))));
  const [low, theta, high] = [-bound, 0, bound].map((target) => {
    const i = curve.findIndex((score) => score >= target);
    const steps = i > 0 ? i - (curve[i] - target) / (curve[i] - curve[i - 1]) : 0;
    return thetaAt(i < 0 ? last : first + step * steps, n);
  });
  // The likelihood of unanimous judges rises without end.
  const isUnanimous = scoreAmong([0], 0, observation) === 0;
  return {
    theta: isUnanimous ? null : theta,
    alpha: isUnanimous ? null : theta * n,
    interval: { low, high: isUnanimous || high === Infinity ? null : high },
    panels,
  };
}

/** The true scores rise smoothly, so sorting them and averaging neighbours takes away only noise. */
function smoothed(scores: readonly number[]): number[] {
  return scores
    .toSorted((a, b) => a - b)
    .map((score, i, all) =>
      i === 0 || i === all.length - 1 ? score : (all[i - 1] + 2 * score + all[i + 1]) / 4,
    );
}
