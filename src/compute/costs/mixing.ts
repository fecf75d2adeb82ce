// The time of the Markov chain whose states are the building sequences of one width and area. A
// building sequence counts a path's flat steps and peaks at each level, which means at each height.
import { countFewSequences } from '../../combinatorics/objects/sequence-counts.js';
import { countBits, maxArea, maxHeight, type AreaSet } from '../../combinatorics/weighting.js';
import { CHAIN, MIXING_STEPS, POOL } from './constants.js';
import type { TableCost } from './counts.js';
import { toDecimalSeconds } from './objects.js';

/**
 * The time of some steps of the lazy chain, which stands still on half of them. In a small set a
 * step takes longer, because fewer of the proposed moves are rejected outright.
 */
export function chainSeconds({ n, area }: AreaSet, steps: number): number {
  const extra = CHAIN.smallSetPerStep / (Math.min(n, area) + CHAIN.smallSetSize);
  return steps * (CHAIN.perStep + extra);
}

/**
 * Finding one state's stationary probability. Computing the state's exact weight takes about as
 * long as two conversions to decimal.
 */
function probabilitySeconds(set: AreaSet): number {
  const arithmetic = toDecimalSeconds(2, countBits(set)) - POOL.roundTrip;
  return CHAIN.probabilityPerState + maxHeight(set.area) * CHAIN.probabilityPerLevel + arithmetic;
}

/** Building the chain's matrix of transitions, and multiplying by it once for each step. */
export function evolutionSeconds(set: AreaSet, states: number, steps: number): number {
  const levels = maxHeight(set.area) + 1;
  const edges = CHAIN.edgesFactor * states ** CHAIN.edgesPower;
  const perState = levels * levels * CHAIN.buildPerStateAndLevelPair + probabilitySeconds(set);
  const perEdge = CHAIN.buildPerEdge + levels * CHAIN.buildPerEdgeAndLevel;
  const perStep = CHAIN.evolvePerStep + edges * CHAIN.evolvePerEdge;
  return states * perState + edges * perEdge + steps * perStep;
}

/** A generous guess at the mixing time, which is the number of steps that finding it will take. */
export function likelyMixingSteps(set: AreaSet, epsilon: number, lazy: boolean): number {
  const areaFromEnd = Math.min(set.area, maxArea(set.n) - set.area);
  const perPair = Math.min(MIXING_STEPS.most, MIXING_STEPS.perAreaFromEnd * areaFromEnd);
  const pairs = (maxHeight(set.area) + 1) ** 2;
  const strictness = Math.max(0, Math.log(MIXING_STEPS.epsilon / epsilon));
  const lazySteps = perPair * pairs * (1 + MIXING_STEPS.growthPerLog * strictness);
  // A lazy chain stands still on half of its steps.
  return lazy ? lazySteps : lazySteps / 2;
}

interface Simulation {
  readonly runs: number;
  readonly lazy: boolean;
  /** The length of each run. */
  readonly lastStep: number;
  /** How many times the state is recorded during one run. */
  readonly observations: number;
}

/** Running the chain many times, and comparing its states with the stationary distribution. */
export function simulationCost(set: AreaSet, simulation: Simulation): TableCost {
  const { runs, lazy, lastStep, observations } = simulation;
  const levels = maxHeight(set.area) + 1;
  const states = countFewSequences(set.n, set.area);
  const records = Math.min(runs, states) * observations;

  // `chainSeconds` is for lazy steps, and one step that is not lazy does the work of two.
  const stepping = chainSeconds(set, lazy ? lastStep : 2 * lastStep);
  const recording = (1 + observations) * (CHAIN.recordPerState + levels * CHAIN.recordPerLevel);
  return {
    seconds: runs * (stepping + recording) + Math.min(records, states) * probabilitySeconds(set),
    bytes: records * (CHAIN.recordBytes + levels * CHAIN.recordBytesPerLevel),
  };
}
