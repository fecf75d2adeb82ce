import type { AreaSet } from '../combinatorics/weighting.js';
import {
  planExactVariation,
  planSimulatedVariation,
  type VariationRequest,
} from '../compute/plans/mixing.js';
import { runOnPool } from '../compute/run/on-pool.js';
import { totalSeconds } from '../compute/run/plan.js';
import { admit, requireWithinLimits, type Work } from '../compute/run/work.js';
import type { Service } from './service.js';

/**
 * The Markov chain's total variation distance from its stationary distribution after each number of
 * steps. A simulation needs the set's exact size to find the stationary probabilities, and takes
 * that size from the store if it is there.
 */
export function findVariation(
  service: Service,
  set: AreaSet,
  request: VariationRequest,
): Work<number[]> {
  const { runs } = request;
  if (runs == null) return admit(service, planExactVariation(set, request, service.limits));

  const simulation = planSimulatedVariation(set, { ...request, runs }, service.limits);
  requireWithinLimits(service.limits, simulation);
  const counting = service.counts.of(set);
  return {
    ...counting,
    seconds: counting.seconds + totalSeconds(simulation),
    async run(signal) {
      const setSize = await counting.run(signal);
      return runOnPool(service, simulation.withSize(setSize), signal);
    },
  };
}
