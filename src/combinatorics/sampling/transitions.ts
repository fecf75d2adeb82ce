// The transition matrix of the Markov chain in chain.ts, for mixing.ts. It is built by trying every
// proposal in every state on the sampler's own code, so what is measured is what runs.
//
// A state is a "building sequence": the numbers of a path's flat steps and peaks at each height. A
// "proposal" is one move that the chain may try. A "lazy" step is one at which the chain stays put
// without trying any.
import { shareOf } from '../integers.js';
import { runningSums } from '../numbers.js';
import { memberCount, type BuildingSequence } from '../objects/building-sequence.js';
import { sequencesOf } from '../objects/sequence-set.js';
import type { AreaSet } from '../weighting.js';
import { Chain, initialState, MOVE_COUNT } from './chain.js';

/** A state has two doubles and an integer in the matrix, and an edge has one of each. */
const BYTES_PER_STATE = 20;
const BYTES_PER_EDGE = 12;

/**
 * The chain without its lazy steps, as a sparse matrix. The states are the set's building
 * sequences, numbered in lexicographic order. An edge is a transition between two different states.
 */
export interface Transitions {
  /** The state in which the chain starts. */
  readonly initial: number;
  /** Each state's probability in the long run. */
  readonly stationary: Float64Array;
  /** The probability of leaving each state. */
  readonly departures: Float64Array;
  /** The edges into state s are those at the indices [starts[s], starts[s + 1]). */
  readonly starts: Int32Array;
  /** The state that each edge comes from. */
  readonly origins: Int32Array;
  /** The probability of each edge. */
  readonly probabilities: Float64Array;
  readonly bytes: number;
}

/** Builds the matrix for a nonempty set. */
export function transitionsOf(set: AreaSet): Transitions {
  const states = [...sequencesOf(set)];
  const numbers = new Map(states.map((blocks, state) => [String(blocks), state]));
  function numberOf(blocks: BuildingSequence): number {
    const state = numbers.get(String(blocks));
    if (state === undefined) throw new Error(`The chain has left S(${set.n},${set.area}).`);
    return state;
  }

  // For each state, the probability of coming to it from each other state.
  const incoming = states.map(() => new Map<number, number>());
  const departures = new Float64Array(states.length);
  const chain = new Chain(set);
  states.forEach((blocks, origin) => {
    chain.moveTo(blocks);
    forEachValidProposal(chain, (probability) => {
      const target = numberOf(chain.blocks());
      const isEdge = target !== origin && probability > 0;
      if (!isEdge) return;
      incoming[target].set(origin, (incoming[target].get(origin) ?? 0) + probability);
      departures[origin] += probability;
    });
  });

  const starts = Int32Array.from(runningSums([0, ...incoming.map((edges) => edges.size)]));
  const origins = Int32Array.from(incoming.flatMap((edges) => [...edges.keys()]));
  const weights = states.map((blocks) => memberCount(set.kind, blocks));
  const totalWeight = weights.reduce((sum, weight) => sum + weight);
  return {
    initial: numberOf(initialState(set)),
    stationary: Float64Array.from(weights, (weight) => shareOf(weight, totalWeight)),
    departures,
    starts,
    origins,
    probabilities: Float64Array.from(incoming.flatMap((edges) => [...edges.values()])),
    bytes: BYTES_PER_STATE * states.length + BYTES_PER_EDGE * origins.length,
  };
}

/**
 * Makes each valid move from the chain's state, calls `visit`, and takes the move back. `visit`
 * gets the probability that a step proposes and accepts that move.
 */
function forEachValidProposal(chain: Chain, visit: (probability: number) => void): void {
  const { levels } = chain;
  const proposals = MOVE_COUNT * levels * levels;
  for (let i = 0; i < levels; i++) {
    for (let move = 0; move < MOVE_COUNT; move++) {
      for (let j = 0; j < levels; j++) {
        if (!chain.propose(move, i, j)) continue;
        visit(Math.min(1, chain.ratio[0]) / proposals);
        chain.undo(move, i, j);
      }
    }
  }
}
