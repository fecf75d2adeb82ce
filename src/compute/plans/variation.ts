// The Markov chain's experiment for a caller without a store, such as the command or the library.
// The total variation is the chain's distance from its stationary distribution. A simulation needs
// the set's exact size, which these plans count first.
import { range } from '../../combinatorics/integers.js';
import { DEFAULT_EPSILON } from '../../combinatorics/sampling/mixing.js';
import { maxHeight, type AreaSet } from '../../combinatorics/weighting.js';
import { badInput } from '../../errors.js';
import type { Limits } from '../limits.js';
import { mapPlan, type Plan } from '../run/plan.js';
import { planCount } from './counts.js';
import {
  planExactVariation,
  planSimulatedVariation,
  requireEpsilon,
  type VariationRequest,
} from './mixing.js';

/** The total variation after each number of steps: exact, or simulated if there are `runs`. */
export function planVariation(
  set: AreaSet,
  request: VariationRequest,
  limits: Limits,
): Plan<number[]> {
  const { runs } = request;
  if (runs == null) return planExactVariation(set, request, limits);
  const simulation = planSimulatedVariation(set, { ...request, runs }, limits);
  const counting = planCount(set, limits.workers);
  return {
    sizes: simulation.sizes,
    prices: [...simulation.prices, ...counting.prices],
    *steps() {
      const setSize = yield* counting.steps();
      return yield* simulation.withSize(setSize).steps();
    },
  };
}

/**
 * A simulation looks at the chain at `points` evenly spaced steps. They reach `stepsPerPair` for
 * each pair of levels that a move can choose, which is above every mixing time that has been found
 * for a lazy chain at the default epsilon. Seeded results depend on these numbers.
 */
const GRID = { points: 100, stepsPerPair: 200 };

function gridStepFor({ area }: AreaSet, epsilon: number, lazy: boolean): number {
  const pairs = (maxHeight(area) + 1) ** 2;
  // The distance falls exponentially, so the time grows with the logarithm of 1/epsilon.
  const strictness = Math.max(1, Math.log(epsilon) / Math.log(DEFAULT_EPSILON));
  const lazySteps = GRID.stepsPerPair * pairs * strictness;
  return Math.ceil((lazy ? lazySteps : lazySteps / 2) / GRID.points);
}

/** A mixing time that was found by simulation. */
export interface SimulatedMixingTime {
  readonly mixingTime: number;
  /** The chain was looked at after every so many steps. */
  readonly gridStep: number;
}

/** The paper's own method: the first step on a grid with a simulated distance below `epsilon`. */
export function planSimulatedMixingTime(
  set: AreaSet,
  { epsilon, ...simulation }: Omit<VariationRequest, 'steps'> & { epsilon: number },
  limits: Limits,
): Plan<SimulatedMixingTime> {
  requireEpsilon(epsilon);
  const gridStep = gridStepFor(set, epsilon, simulation.lazy);
  const steps = range(0, GRID.points + 1).map((point) => point * gridStep);
  return mapPlan(planVariation(set, { ...simulation, steps }, limits), (distances) => {
    const point = distances.findIndex((distance) => distance < epsilon);
    if (point >= 0) return { mixingTime: steps[point], gridStep };
    const least = Math.min(...distances).toPrecision(2);
    throw badInput(
      `runs must be enough for the distance to fall below ${epsilon}, but with ${simulation.runs} its least value in ${steps[GRID.points]} steps was ${least}. A simulation reads too high by about √(sequences/runs).`,
    );
  });
}
