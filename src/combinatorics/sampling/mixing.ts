// How far the chain is from its stationary distribution, when started in its initial state.
import { shareOf } from '../integers.js';
import { memberCount } from '../objects/building-sequence.js';
import { sequencesOf } from '../objects/sequence-set.js';
import type { Tables } from '../tables.js';
import { nameOf, type AreaSet } from '../weighting.js';
import { Chain, initialState, MOVE_COUNT } from './chain.js';
import { Random } from './random.js';

export const MAX_EXACT_STATES = 20_000;
/** The steps to reach a distance grow as its logarithm, so a least one bounds the work. */
export const MIN_EPSILON = 1e-9;
/** In this many steps the distance falls too little for the rounding of the first to show. */
const STEPS_PER_CORRECTION = 16;
/** An excess below this is scaled up, since subnormal numbers are slow and lack digits. */
const TINY = 2 ** -256;

/** The chain without its resting steps, as a sparse matrix. */
export interface Transitions {
  readonly initial: number;
  readonly stationary: Float64Array;
  /** The probability of leaving each state. */
  readonly departures: Float64Array;
  /** The moves into state s from other states are those from starts[s] up to starts[s + 1]. */
  readonly starts: Int32Array;
  readonly sources: Int32Array;
  readonly probabilities: Float64Array;
  readonly bytes: number;
}

/** Tries every proposal in every state, on the code that the sampler runs. */
export function transitionsOf(set: AreaSet): Transitions {
  const states = [...sequencesOf(set.n, set.area)];
  const indexOf = new Map(states.map((blocks, index) => [String(blocks), index]));
  const chain = new Chain(set);
  const { levels } = chain;
  const proposals = MOVE_COUNT * levels * levels;
  const incoming = states.map(() => new Map<number, number>());
  const departures = new Float64Array(states.length);
  states.forEach((blocks, source) => {
    chain.moveTo(blocks);
    for (let pick = 0; pick < MOVE_COUNT * levels; pick++) {
      for (let j = 0, move = pick % MOVE_COUNT, i = (pick - move) / MOVE_COUNT; j < levels; j++) {
        if (!chain.propose(move, i, j)) continue;
        const target = indexOf.get(String(chain.blocks()));
        if (target === undefined) throw new Error(`The chain has left S(${set.n},${set.area}).`);
        const probability = target === source ? 0 : Math.min(1, chain.ratio[0]) / proposals;
        if (probability > 0)
          incoming[target].set(source, (incoming[target].get(source) ?? 0) + probability);
        departures[source] += probability;
        chain.undo(move, i, j);
      }
    }
  });
  let edges = 0;
  const starts = Int32Array.from([0, ...incoming.map(({ size }) => (edges += size))]);
  const weights = states.map((blocks) => memberCount(set.kind, blocks));
  const total = weights.reduce((sum, weight) => sum + weight);
  return {
    initial: states.map(String).indexOf(String(initialState(set))),
    stationary: Float64Array.from(weights, (weight) => shareOf(weight, total)),
    departures,
    starts,
    sources: Int32Array.from(incoming.flatMap((moves) => [...moves.keys()])),
    probabilities: Float64Array.from(incoming.flatMap((moves) => [...moves.values()])),
    bytes: 20 * states.length + 12 * edges,
  };
}

/** The total variation distance after 0, 1, 2, … steps. */
function* exactDistances(set: AreaSet, lazy: boolean, tables: Tables): Generator<number, never> {
  const transitions = tables.get(`transitions ${nameOf(set)}`, () => transitionsOf(set));
  const { stationary } = transitions;
  // Evolving the difference from the stationary distribution keeps small distances accurate.
  let excess = stationary.map((share, state) => Number(state === transitions.initial) - share);
  let spare = new Float64Array(excess.length);
  for (let scale = 1; scale > 0;) {
    let distance = 0;
    for (let i = 0; i < STEPS_PER_CORRECTION; i++) {
      distance = step(transitions, lazy ? 0.5 : 1, excess, spare);
      [excess, spare] = [spare, excess];
      yield scale * distance;
    }
    const unit = distance < TINY ? TINY : 1;
    correct(excess, stationary, 1 / unit);
    scale *= unit;
  }
  for (;;) yield 0;
}

/** The excess sums to 0. What rounding adds to that sum would never decay, so it is taken out. */
function correct(excess: Float64Array, stationary: Float64Array, factor: number): void {
  let drift = 0;
  for (let state = 0; state < excess.length; state++) drift += excess[state];
  for (let state = 0; state < excess.length; state++)
    excess[state] = factor * (excess[state] - drift * stationary[state]);
}

/** Writes the excess after one more step to `next`, and returns the distance before that step. */
function step(
  { departures, starts, sources, probabilities }: Transitions,
  activity: number,
  excess: Float64Array,
  next: Float64Array,
): number {
  let distance = 0;
  for (let state = 0, edge = 0; state < excess.length; state++) {
    let flow = -departures[state] * excess[state];
    const end = starts[state + 1];
    // Four at a time is a quarter faster, which 20,000 states need to fit the time limit.
    for (; edge + 3 < end; edge += 4) {
      flow +=
        probabilities[edge] * excess[sources[edge]] +
        probabilities[edge + 1] * excess[sources[edge + 1]] +
        probabilities[edge + 2] * excess[sources[edge + 2]] +
        probabilities[edge + 3] * excess[sources[edge + 3]];
    }
    for (; edge < end; edge++) flow += probabilities[edge] * excess[sources[edge]];
    next[state] = excess[state] + activity * flow;
    distance += Math.abs(excess[state]);
  }
  return distance / 2;
}

export function mixingTime(set: AreaSet, epsilon: number, lazy: boolean, tables: Tables): number {
  const distances = exactDistances(set, lazy, tables);
  let steps = 0;
  while (distances.next().value >= epsilon) steps++;
  return steps;
}

function ascending(steps: readonly number[]): number[] {
  return [...new Set(steps)].sort((a, b) => a - b);
}

export function exactVariation(
  set: AreaSet,
  steps: readonly number[],
  lazy: boolean,
  tables: Tables,
): number[] {
  const distances = exactDistances(set, lazy, tables);
  const after: Record<number, number> = {};
  let taken = 0;
  for (const stop of ascending(steps)) {
    for (; taken <= stop; taken++) after[stop] = distances.next().value;
  }
  return steps.map((stop) => after[stop]);
}

export interface Simulation {
  readonly steps: readonly number[];
  readonly lazy: boolean;
  readonly runs: number;
  readonly seed: number;
}

/**
 * The paper's estimate, from the states that the runs reach and the set's size alone. It errs
 * upwards, by about √(states/runs). The distance is the sum of the amounts by which a state's
 * frequency exceeds its stationary share, and a state that no run reaches adds nothing to that.
 */
export function simulatedVariation(set: AreaSet, size: bigint, simulation: Simulation): number[] {
  const { steps, lazy, runs, seed } = simulation;
  const stops = ascending(steps);
  const visits = stops.map(() => new Map<string, number>());
  const chain = new Chain(set);
  const start = initialState(set);
  for (let run = 0; run < runs; run++) {
    const random = Random.forDraw(seed, run);
    chain.moveTo(start);
    stops.forEach((stop, i) => {
      chain.run(stop - (i > 0 ? stops[i - 1] : 0), lazy, random);
      const state = String(chain.blocks());
      visits[i].set(state, (visits[i].get(state) ?? 0) + 1);
    });
  }

  const shares: Record<string, number> = {};
  const after: Record<number, number> = {};
  stops.forEach((stop, i) => {
    after[stop] = 0;
    for (const [state, count] of visits[i]) {
      shares[state] ??= shareOf(memberCount(set.kind, state.split(',').map(Number)), size);
      after[stop] += Math.max(0, count / runs - shares[state]);
    }
  });
  return steps.map((stop) => after[stop]);
}
