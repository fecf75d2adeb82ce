// Plans for the experiment of the paper by Bärtschi et al. (arXiv:1606.05538): how far its Markov
// chain over building sequences is from its stationary distribution after some steps. A small chain
// is evolved exactly, with its whole matrix. A large one is simulated.
//
// A plan (see ../run/plan.ts) holds the steps that compute an answer, and their price: the time and
// memory that they are expected to take.
import { countFewSequences } from '../../combinatorics/objects/sequence-counts.js';
import { MAX_EXACT_STATES, MIN_EPSILON } from '../../combinatorics/sampling/mixing.js';
import { freshSeed, requireSeed } from '../../combinatorics/sampling/random.js';
import { nameOf, type AreaSet } from '../../combinatorics/weighting.js';
import { badInput, errorFor, requireInteger } from '../../errors.js';
import type { AdviceName } from '../../text/advice.js';
import { evolutionSeconds, likelyMixingSteps, simulationCost } from '../costs/mixing.js';
import type { Limits } from '../limits.js';
import {
  lengthLimitOn,
  planTask,
  type Demands,
  type LimitedSize,
  type Plan,
  type Price,
} from '../run/plan.js';
import { exactVariationTask, mixingTimeTask, simulatedVariationTask } from '../tasks/mixing.js';
import { countSeconds } from './counts.js';

export interface VariationRequest {
  /** The numbers of steps after which the total variation is wanted. */
  readonly steps: readonly number[];
  readonly lazy: boolean;
  /** How many chains to simulate. Without it, the distribution is evolved exactly. */
  readonly runs?: number | null;
  readonly seed?: number | null;
}

/**
 * A simulation is advised only if n is within the limit `objectLength` and the set's size can be
 * computed.
 */
function adviceToSimulate(limits: Limits, set: AreaSet): AdviceName[] {
  if (set.n > limits.objectLength) return [];
  return countSeconds(set, limits.workers) < limits.timeoutSeconds ? ['simulate'] : [];
}

/**
 * The price of evolving the chain exactly. A chain with too many states is refused here, whatever
 * the limits are. `limits` only decides which advice the error gives.
 */
function priceOfEvolution(limits: Limits, set: AreaSet, steps: number): Price {
  const name = `S(${set.n},${set.area})`;
  const states = countFewSequences(set.n, set.area);
  if (states > MAX_EXACT_STATES) {
    throw errorFor({
      code: 'LIMIT_EXCEEDED',
      fact: [`${name} has more than the ${MAX_EXACT_STATES} states that exact evolution allows.`],
      advice: adviceToSimulate(limits, set),
    });
  }
  return {
    what: `Evolving the chain on ${name}`,
    seconds: evolutionSeconds(set, states, steps),
    shared: { key: `transitions ${nameOf(set)}`, seconds: evolutionSeconds(set, states, 0) },
    advice: () => adviceToSimulate(limits, set),
  };
}

/** Refuses a distance that rounding errors could keep the chain from ever reaching. */
export function requireEpsilon(epsilon: number): void {
  if (!(epsilon >= MIN_EPSILON && epsilon <= 1)) {
    throw badInput(`epsilon must be from ${MIN_EPSILON} to 1, but got ${epsilon}.`);
  }
}

/** The plan that finds the fewest steps after which the total variation is at most epsilon. */
export function planMixingTime(
  set: AreaSet,
  { epsilon, lazy }: { epsilon: number; lazy: boolean },
  limits: Limits,
): Plan<number> {
  requireEpsilon(epsilon);
  const price = priceOfEvolution(limits, set, likelyMixingSteps(set, epsilon, lazy));
  return planTask(mixingTimeTask, [set, epsilon, lazy], price, [lengthLimitOn(set.n)]);
}

function sizesOf(set: AreaSet, steps: readonly number[]): LimitedSize[] {
  return [lengthLimitOn(set.n), lengthLimitOn(steps.length, 'The length of steps')];
}

/** Validates the list of steps, and gives the greatest of them. */
function lastStepOf(steps: readonly number[]): number {
  let last = 0;
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index];
    // The quick test comes first, so that the name for the error is built only for a bad value.
    // Many GraphQL aliases may share one long list.
    if (!Number.isSafeInteger(step) || step < 0) {
      requireInteger(`steps at position ${index + 1}`, step, 0);
    }
    if (step > last) last = step;
  }
  return last;
}

/** The plan that finds the exact total variation after each number of steps. */
export function planExactVariation(
  set: AreaSet,
  { steps, lazy, seed }: VariationRequest,
  limits: Limits,
): Plan<number[]> {
  const lastStep = lastStepOf(steps);
  if (seed != null) throw badInput(`seed needs runs, but got seed = ${seed} without them.`);
  const price = priceOfEvolution(limits, set, lastStep);
  return planTask(exactVariationTask, [set, steps, lazy], price, sizesOf(set, steps));
}

/** A simulation whose price is known, and which becomes a plan once the set's size is known. */
export interface PendingSimulation extends Demands {
  readonly withSize: (setSize: bigint) => Plan<number[]>;
}

/** Exact evolution is advised in place of a simulation only if the limits admit it. */
function adviceToEvolve(limits: Limits, set: AreaSet, steps: number): AdviceName[] {
  const states = countFewSequences(set.n, set.area);
  const isQuick = evolutionSeconds(set, states, steps) <= limits.timeoutSeconds;
  return states <= MAX_EXACT_STATES && isQuick ? ['evolveExactly'] : [];
}

/** The total variation after each number of steps, as estimated from `runs` simulated chains. */
export function planSimulatedVariation(
  set: AreaSet,
  { steps, lazy, runs, seed }: VariationRequest & { readonly runs: number },
  limits: Limits,
): PendingSimulation {
  const lastStep = lastStepOf(steps);
  const simulation = { steps, lazy, runs, seed: seed ?? freshSeed() };
  requireInteger('runs', runs, 1);
  requireSeed(simulation.seed);
  const cost = simulationCost(set, { runs, lazy, lastStep, observations: steps.length });
  const advice = (): AdviceName[] => adviceToEvolve(limits, set, lastStep);
  const price = { what: `Simulating ${runs} runs`, ...cost, advice };
  return {
    sizes: sizesOf(set, steps),
    prices: [price],
    withSize: (setSize) => planTask(simulatedVariationTask, [set, setSize, simulation], price),
  };
}
