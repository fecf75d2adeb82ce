// How fast the Markov chain of chain.ts mixes, when it starts in its initial state.
//
// The measure is the total variation distance between the chain's distribution after some steps and
// its stationary distribution: half the sum of the absolute differences between their
// probabilities. It is found exactly, by multiplying by the transition matrix, or from many
// simulated runs.
//
// A state of the chain is a "building sequence" f₀, p₁, …: the numbers of a path's flat steps and
// peaks at each height. An "edge" is a transition between two different states.
import { shareOf } from '../integers.js';
import { sortedDistinct } from '../numbers.js';
import { memberCount } from '../objects/building-sequence.js';
import type { Tables } from '../tables.js';
import { nameOf, type AreaSet } from '../weighting.js';
import { Chain, initialState } from './chain.js';
import { Random } from './random.js';
import { transitionsOf, type Transitions } from './transitions.js';

/** The exact method takes at most this many states, which about fills the default time limit. */
export const MAX_EXACT_STATES = 20_000;
/** The least distance that may be asked for. It bounds the work, which grows as ln(1/epsilon). */
export const MIN_EPSILON = 1e-9;

/** `removeDrift` runs once in this many steps, which are too few for rounding errors to show. */
const STEPS_PER_CORRECTION = 16;
/** Differences below this are scaled up, since subnormal numbers are slow and lack digits. */
const RESCALE_BELOW = 2 ** -256;

/** Yields the exact distance after 0, 1, 2, … steps. */
function* exactDistances(set: AreaSet, lazy: boolean, tables: Tables): Generator<number, never> {
  const transitions = tables.get(`transitions ${nameOf(set)}`, () => transitionsOf(set));
  const { stationary, initial } = transitions;
  const moveChance = lazy ? 0.5 : 1;

  // Evolving the difference from the stationary distribution keeps small distances accurate. The
  // true difference is `scale` times this one.
  let difference = stationary.map(
    (probability, state) => (state === initial ? 1 : 0) - probability,
  );
  let next = new Float64Array(difference.length);
  let scale = 1;
  while (scale > 0) {
    let distance = 0;
    for (let i = 0; i < STEPS_PER_CORRECTION; i++) {
      distance = step(transitions, moveChance, difference, next);
      const previous = difference;
      difference = next;
      next = previous;
      yield scale * distance;
    }
    const unit = distance < RESCALE_BELOW ? RESCALE_BELOW : 1;
    removeDrift(difference, stationary, 1 / unit);
    scale *= unit;
  }
  // The distance has fallen below the least double.
  for (;;) yield 0;
}

/**
 * The differences should sum to 0. What rounding adds to that sum would never decay, so this takes
 * it out. It also multiplies the differences by a factor.
 */
function removeDrift(difference: Float64Array, stationary: Float64Array, factor: number): void {
  let drift = 0;
  for (let state = 0; state < difference.length; state++) drift += difference[state];
  for (let state = 0; state < difference.length; state++) {
    difference[state] = factor * (difference[state] - drift * stationary[state]);
  }
}

/**
 * Writes the difference after one more step to `next`, and returns the distance before that step.
 */
function step(
  { departures, starts, origins, probabilities }: Transitions,
  moveChance: number,
  difference: Float64Array,
  next: Float64Array,
): number {
  let absoluteSum = 0;
  let edge = 0;
  for (let state = 0; state < difference.length; state++) {
    let netInflow = -departures[state] * difference[state];
    const end = starts[state + 1];
    // Four edges at a time are a quarter faster, which 20,000 states need to fit the time limit.
    for (; edge + 3 < end; edge += 4) {
      netInflow +=
        probabilities[edge] * difference[origins[edge]] +
        probabilities[edge + 1] * difference[origins[edge + 1]] +
        probabilities[edge + 2] * difference[origins[edge + 2]] +
        probabilities[edge + 3] * difference[origins[edge + 3]];
    }
    for (; edge < end; edge++) netInflow += probabilities[edge] * difference[origins[edge]];
    next[state] = difference[state] + moveChance * netInflow;
    absoluteSum += Math.abs(difference[state]);
  }
  return absoluteSum / 2;
}

/** The paper takes a chain for mixed once its distance is below this. */
export const DEFAULT_EPSILON = 0.05;

/** The first number of steps after which the exact distance is below `epsilon`. */
export function mixingTime(set: AreaSet, epsilon: number, lazy: boolean, tables: Tables): number {
  const distances = exactDistances(set, lazy, tables);
  let steps = 0;
  while (distances.next().value >= epsilon) steps++;
  return steps;
}

/** The exact distance after each of these numbers of steps, which may come in any order. */
export function exactVariation(
  set: AreaSet,
  steps: readonly number[],
  lazy: boolean,
  tables: Tables,
): number[] {
  const distances = exactDistances(set, lazy, tables);
  const distanceAfter: Record<number, number> = {};
  let taken = 0;
  for (const stop of sortedDistinct(steps)) {
    for (; taken < stop; taken++) distances.next();
    distanceAfter[stop] = distances.next().value;
    taken++;
  }
  return steps.map((stop) => distanceAfter[stop]);
}

export interface SimulatedRuns {
  /** The numbers of steps after which the distance is wanted. */
  readonly steps: readonly number[];
  readonly lazy: boolean;
  /** How often the chain is run from its initial state. */
  readonly runs: number;
  readonly seed: number;
}

/**
 * The distance as the paper measures it, from the states that simulated runs reach and from the
 * set's `size` alone. The result is biased upwards, by about √(states/runs).
 *
 * The distance is also the sum of the amounts by which a state's frequency exceeds its stationary
 * probability. A state that no run reaches adds nothing to that sum, and so is never needed.
 */
export function simulatedVariation(set: AreaSet, size: bigint, options: SimulatedRuns): number[] {
  const stops = sortedDistinct(options.steps);
  const visits = countVisits(set, stops, options);
  const stationary: Record<string, number> = {};
  const distanceAfter: Record<number, number> = {};
  stops.forEach((stop, i) => {
    let distance = 0;
    for (const [state, count] of visits[i]) {
      stationary[state] ??= shareOf(memberCount(set.kind, state.split(',').map(Number)), size);
      distance += Math.max(0, count / options.runs - stationary[state]);
    }
    distanceAfter[stop] = distance;
  });
  return options.steps.map((stop) => distanceAfter[stop]);
}

/**
 * After each of the ascending numbers of steps in `stops`, how many runs are in each state. A
 * state's key is "f0,p1,…".
 */
function countVisits(
  set: AreaSet,
  stops: readonly number[],
  { lazy, runs, seed }: SimulatedRuns,
): Map<string, number>[] {
  const visits = stops.map(() => new Map<string, number>());
  const chain = new Chain(set);
  const start = initialState(set);
  for (let run = 0; run < runs; run++) {
    const random = Random.forDraw(seed, run);
    chain.moveTo(start);
    let taken = 0;
    stops.forEach((stop, i) => {
      chain.run(stop - taken, lazy, random);
      taken = stop;
      const state = String(chain.blocks());
      visits[i].set(state, (visits[i].get(state) ?? 0) + 1);
    });
  }
  return visits;
}
