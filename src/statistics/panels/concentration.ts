// Finds the Mallows model's theta, with an interval, when the model's centre is unknown. The
// greater theta is, the closer the judges keep to that central ordering.
//
// The statistic is a panel's "excess cost" (see model-panels.ts): how far its judges are from their
// own consensus. At each of several thetas, panels are simulated, and the real panel gets a
// "score": where it lies among them, as a standard normal quantile (see normal-scores.ts). The
// score rises with theta. The result is the theta with the score 0. The interval ends where the
// score is ± the normal critical value of the confidence level, such as ±1.96 for 0.95.
//
// Each theta has a "position" x from 0 (theta = 0) to 1 (an infinite theta). On that scale, a
// standard error is about equally wide everywhere. The search uses a grid of evenly spaced
// positions. Pilot rounds with few panels narrow the grid and halve its step, until enough points
// lie around the interval. A final round then simulates the full number of panels, the "budget".
import { range } from '../../combinatorics/integers.js';
import { clamp } from '../../combinatorics/numbers.js';
import { normalCriticalValue } from './distributions.js';
import type { Observation } from './model-panels.js';
import { scoreAtInfinity, scoreGrid } from './normal-scores.js';

/**
 * How closely judges keep to one unknown ordering, as the theta of a Mallows model. In that model,
 * a ranking at footrule distance s from the ordering has a probability in proportion to
 * exp(−theta·s).
 */
export interface Concentration {
  /**
   * 0 means chance, and more means closer agreement. The estimate is too high as often as too low,
   * so half of all random panels get a little more than 0. Use the interval to tell agreement from
   * chance. Null where it is infinite, as it is for unanimous judges.
   */
  readonly theta: number | null;
  /** theta times the number of items, which is the scale that the R package BayesMallows uses. */
  readonly alpha: number | null;
  /** The confidence interval for theta. */
  readonly interval: {
    /** The lower end, which is never below 0. */
    readonly low: number;
    /** The upper end, or null where the data set no upper bound. */
    readonly high: number | null;
  };
  /** How many panels of judges were simulated to find these figures. */
  readonly panels: number;
}

/**
 * Asks for the excess costs of the simulated panels numbered [from, to), at a theta.
 */
export interface PanelRequest {
  readonly theta: number;
  readonly from: number;
  readonly to: number;
}

/** The highest level of an interval. The number of panels needed grows as 1/(1 − level). */
export const MAX_LEVEL = 0.9999;

// A seed's result depends on all the constants below, so do not retune them to measured running
// times.

/** The budget is `scale` over the cube root of a panel's effort, but at least `fewest` panels. */
const BUDGET = { scale: 22_000, fewest: 120 };
/** The effort that a panel of any size takes, counted in ranks. */
const PANEL_OVERHEAD = 120;
/** The usual budget is enough while 1 − level is at least this. Higher levels need more panels. */
const USUAL_TAIL = 0.02;
/** In a pilot round, each point gets this fraction of the budget, but at least `fewest` panels. */
const PILOT = { share: 0.01, fewest: 3 };
/** A whole search simulates at most about 1.15 times its budget, plus pilot runs at 20 points. */
const WORST_CASE = { budgets: 1.15, pilotPoints: 20 };

/** The step of the first grid. All steps are powers of 2, so positions are exact and recur. */
const FIRST_STEP = 1 / 4;
/** The step is not halved past this, which ends the search even if the interval has no width. */
const FINEST_STEP = 2 ** -30;
/** The final grid has at least this many steps across the interval and its margins. */
const MIN_GRID_STEPS = 8;
/** The grid reaches this far past the interval's ends, in units of the score. */
const SCORE_MARGIN = 0.4;

/**
 * The `budget` of panels to simulate around the interval, which is smaller where each panel is
 * slower, and roughly the `most` panels that the whole search simulates.
 */
export function panelsFor(
  voters: number,
  n: number,
  level: number,
): { budget: number; most: number } {
  // A panel's ranks must be drawn, and its assignment problem solved.
  const effort = PANEL_OVERHEAD + voters * n + (n * n * Math.log2(n + 1)) / 2;
  const usualBudget = Math.max(BUDGET.fewest, BUDGET.scale / Math.cbrt(effort));
  const budget = Math.round(usualBudget * Math.max(1, USUAL_TAIL / (1 - level)));
  return { budget, most: WORST_CASE.budgets * budget + WORST_CASE.pilotPoints * pilotSize(budget) };
}

function pilotSize(budget: number): number {
  return Math.max(PILOT.fewest, Math.round(PILOT.share * budget));
}

/**
 * The theta at a position x. At that theta, a ranking's mean distance from the centre is about
 * (1 − x)² times what it is at theta = 0.
 */
export function thetaAt(position: number, n: number): number {
  return Math.log1p((6 / n) * ((1 - position) ** -2 - 1)) / 2;
}

/** The positions from `first` to `last`, a `step` apart. */
interface Grid {
  first: number;
  last: number;
  step: number;
}

/** The search yields requests, and is sent the excess costs that each request asked for. */
type Search<Result> = Generator<PanelRequest[], Result, number[][]>;

/** The excess costs that have been simulated so far. */
class Samples {
  readonly byPosition = new Map<number, number[]>();
  /** How many panels have been simulated, which is also the number of the next one. */
  panels = 0;

  constructor(private readonly n: number) {}

  /**
   * Requests enough panels to bring each position up to `size`. An infinite theta needs no
   * simulation.
   */
  *fillUp(positions: readonly number[], size: number): Search<void> {
    const known = (position: number): number[] => this.byPosition.get(position) ?? [];
    const lacking = positions.filter((position) => position < 1 && known(position).length < size);
    const requests: PanelRequest[] = [];
    for (const position of lacking) {
      const from = this.panels;
      this.panels += size - known(position).length;
      requests.push({ theta: thetaAt(position, this.n), from, to: this.panels });
    }
    const answers = yield requests;
    lacking.forEach((position, i) => {
      this.byPosition.set(position, [...known(position), ...answers[i]]);
    });
  }
}

/**
 * The search for theta. It simulates nothing itself, so that its caller can share the work among
 * threads. It asks for about `budget` panels around the interval, and for some more to locate the
 * interval first.
 */
export function* searchConcentration(
  observation: Observation,
  level: number,
  budget: number,
): Search<Concentration> {
  const n = observation.groups[0].ranks.length;
  const endScore = normalCriticalValue(level);
  const marginScore = Math.max(1, endScore) + SCORE_MARGIN;
  const samples = new Samples(n);
  const grid: Grid = { first: 0, last: 1, step: FIRST_STEP };
  let isFinal = false;
  for (;;) {
    const { first, last, step } = grid;
    const positions = range(first / step, last / step + 1).map((i) => i * step);
    const finalSize = Math.ceil(budget / Math.max(MIN_GRID_STEPS, positions.length));
    yield* samples.fillUp(positions, isFinal ? finalSize : pilotSize(budget));
    const costs = positions.map((position) => samples.byPosition.get(position));
    const scores = scoreGrid(costs, observation);

    if (extendGrid(grid, scores, isFinal ? endScore : marginScore)) {
      // A grid of one point was marked final only because it had no step to halve. It has just
      // grown, so the pilot rounds go on.
      if (positions.length === 1) isFinal = false;
      continue;
    }
    if (isFinal) return summarize(observation, grid, scores, endScore, samples.panels);
    narrowGrid(grid, positions, scores, marginScore);
    isFinal = isFineEnough(grid);
    if (!isFinal) grid.step /= 2;
  }
}

/** Adds a point at each end whose score falls short of ±`wanted`. Returns whether it added any. */
function extendGrid(grid: Grid, scores: readonly number[], wanted: number): boolean {
  const isShortBelow = grid.first > 0 && scores[0] > -wanted;
  const isShortAbove = grid.last < 1 && scores[scores.length - 1] < wanted;
  if (isShortBelow) grid.first -= grid.step;
  if (isShortAbove) grid.last += grid.step;
  return isShortBelow || isShortAbove;
}

/**
 * Cuts the grid to the nearest points whose scores lie outside ±`wanted`, where it has such points.
 */
function narrowGrid(
  grid: Grid,
  positions: readonly number[],
  scores: readonly number[],
  wanted: number,
): void {
  // Without the simulation's noise the scores would rise with theta, so put them in that order.
  const sorted = scores.toSorted((a, b) => a - b);
  const lastBelow = sorted.findLastIndex((score) => score <= -wanted);
  const firstAbove = sorted.findIndex((score) => score >= wanted);
  if (lastBelow >= 0) grid.first = positions[lastBelow];
  if (firstAbove >= 0) grid.last = positions[firstAbove];
}

function isFineEnough({ first, last, step }: Grid): boolean {
  return last - first >= MIN_GRID_STEPS * step || first === last || step <= FINEST_STEP;
}

/** Reads theta and the ends of its interval off the final grid's scores. */
function summarize(
  observation: Observation,
  grid: Grid,
  scores: readonly number[],
  endScore: number,
  panels: number,
): Concentration {
  const n = observation.groups[0].ranks.length;
  // Scores far outside the interval are unreliable, and must not pull on their neighbours.
  const curve = smooth(scores.map((score) => clamp(score, -endScore - 1, endScore + 1)));
  const thetaWithScore = (score: number): number => thetaAt(findCrossing(grid, curve, score), n);
  const low = thetaWithScore(-endScore);

  // For unanimous judges, the likelihood rises without end.
  const isUnanimous = scoreAtInfinity(observation) === 0;
  if (isUnanimous) return { theta: null, alpha: null, interval: { low, high: null }, panels };
  const theta = thetaWithScore(0);
  const high = thetaWithScore(endScore);
  const interval = { low, high: high === Infinity ? null : high };
  return { theta, alpha: theta * n, interval, panels };
}

/**
 * The position at which a rising curve reaches a score, by linear interpolation within the grid.
 */
function findCrossing(
  { first, last, step }: Grid,
  curve: readonly number[],
  score: number,
): number {
  const i = curve.findIndex((value) => value >= score);
  if (i < 0) return last;
  if (i === 0) return first;
  const stepsBack = (curve[i] - score) / (curve[i] - curve[i - 1]);
  return first + step * (i - stepsBack);
}

/**
 * Without the simulation's noise the scores would rise smoothly with theta. This sorts them into
 * that order, and averages neighbours.
 */
function smooth(scores: readonly number[]): number[] {
  const sorted = scores.toSorted((a, b) => a - b);
  return sorted.map((score, i) => {
    const isEnd = i === 0 || i === sorted.length - 1;
    return isEnd ? score : (sorted[i - 1] + 2 * score + sorted[i + 1]) / 4;
  });
}
