import { countFewSequences } from '../combinatorics/objects/sequence-set.js';
import { MAX_EXACT_STATES, MIN_EPSILON } from '../combinatorics/sampling/mixing.js';
import { freshSeed, requireSeed } from '../combinatorics/sampling/random.js';
import { countBits, maxArea, maxHeight, nameOf, type AreaSet } from '../combinatorics/weighting.js';
import { badInput, DisarrayError, requireInteger } from '../errors.js';
import { advice } from '../text/advice.js';
import { decimalSeconds } from './decimals.js';
import { entrySeconds } from './entries.js';
import { requireWithin, type Limits } from './limits.js';
import {
  requireAffordable,
  ROUND_TRIP,
  task,
  type Compute,
  type Estimate,
  type Work,
} from './work.js';

function exactEstimate(limits: Limits, set: AreaSet, steps: number): Estimate {
  // A simulation needs the set's size.
  const instead = (): string =>
    entrySeconds(set, limits.workers) < limits.timeoutSeconds ? advice.simulate.api : '';
  const name = `S(${set.n},${set.area})`;
  const states = countFewSequences(set.n, set.area);
  if (states > MAX_EXACT_STATES) {
    throw new DisarrayError(
      'LIMIT_EXCEEDED',
      `${name} has more than the ${MAX_EXACT_STATES} states that exact evolution takes. ${instead()}`.trimEnd(),
    );
  }
  const seconds = evolutionSeconds(set, states, steps);
  const table = { key: `transitions ${nameOf(set)}`, seconds: evolutionSeconds(set, states, 0) };
  return { what: `Evolving the chain on ${name}`, seconds, advice: instead, table };
}

export function findMixingTime(
  compute: Compute,
  set: AreaSet,
  { epsilon, lazy }: { epsilon: number; lazy: boolean },
): Work<number> {
  if (!(epsilon >= MIN_EPSILON && epsilon <= 1)) {
    throw badInput(`epsilon must be from ${MIN_EPSILON} to 1, but got ${epsilon}.`);
  }
  requireWithin(compute.limits, 'objectLength', 'n', set.n);
  // Measured, for ε = 0.05: up to some 140 lazy steps for each pair of levels, and fewer at a row's ends.
  const stepsPerPair = Math.min(140, 9 * Math.min(set.area, maxArea(set.n) - set.area));
  const likelySteps =
    (lazy ? 1 : 0.5) *
    stepsPerPair *
    (maxHeight(set.area) + 1) ** 2 *
    (1 + Math.log(0.05 / Math.min(0.05, epsilon)) / 3);
  return task(
    compute,
    'mixingTime',
    [set, epsilon, lazy],
    exactEstimate(compute.limits, set, likelySteps),
  );
}

export interface VariationRequest {
  readonly steps: readonly number[];
  readonly lazy: boolean;
  readonly runs?: number | null;
  readonly seed?: number | null;
}

/** Checks the steps too. Many aliases may share one long list, so only a wrong one is given a name. */
function mostOf(steps: readonly number[]): number {
  let most = 0;
  for (let i = 0; i < steps.length; i++) {
    const count = steps[i];
    if (!Number.isSafeInteger(count) || count < 0) {
      requireInteger(`steps at position ${i + 1}`, count, 0);
    }
    if (count > most) most = count;
  }
  return most;
}

/** Only a simulation needs the set's size. */
export function findVariation(
  compute: Compute,
  set: AreaSet,
  { steps, lazy, runs, seed }: VariationRequest,
  size: Work<bigint>,
): Work<number[]> {
  const { pool, limits } = compute;
  requireWithin(limits, 'objectLength', 'n', set.n);
  requireWithin(limits, 'objectLength', 'The length of steps', steps.length);
  const mostSteps = mostOf(steps);
  if (runs == null) {
    if (seed != null) throw badInput(`seed needs runs, but got seed = ${seed} without them.`);
    return task(
      compute,
      'exactVariation',
      [set, steps, lazy],
      exactEstimate(limits, set, mostSteps),
    );
  }

  const simulation = { steps, lazy, runs, seed: seed ?? freshSeed() };
  requireInteger('runs', runs, 1);
  requireSeed(simulation.seed);
  const levels = maxHeight(set.area) + 1;
  const states = countFewSequences(set.n, set.area);
  const visited = Math.min(runs, states) * steps.length;
  const oneRun =
    chainSeconds(set, (lazy ? 1 : 2) * mostSteps) + (1 + steps.length) * (1.5e-5 + levels * 1e-7);
  const seconds = runs * oneRun + Math.min(visited, states) * stateSeconds(set);
  requireAffordable(limits, {
    what: `Simulating ${runs} runs`,
    seconds,
    bytes: visited * (80 + 6 * levels),
  });
  return {
    ...size,
    seconds: seconds + size.seconds,
    run: async (signal) =>
      pool.run('simulatedVariation', [set, await size.run(signal), simulation], {
        signal,
        seconds,
      }),
  };
}

/** Lazy steps. A set with few levels has fewer proposals that are refused outright. */
export function chainSeconds({ n, area }: AreaSet, steps: number): number {
  return steps * (3e-8 + 8e-7 / (Math.min(n, area) + 10));
}

/** Building the chain's matrix and evolving a distribution by it. With little margin, so that 20,000 states fit. */
function evolutionSeconds(set: AreaSet, states: number, steps: number): number {
  const levels = maxHeight(set.area) + 1;
  const edges = 3.4 * states ** 1.215;
  const building =
    states * (levels * levels * 1e-6 + stateSeconds(set)) + edges * (5e-6 + levels * 3e-7);
  return building + steps * (1.5e-7 + edges * 1.6e-9);
}

/** Finding a state's share of the set, from its exact weight. */
function stateSeconds(set: AreaSet): number {
  const arithmetic = decimalSeconds(2, countBits(set)) - ROUND_TRIP;
  return 1.5e-4 + maxHeight(set.area) * 1e-6 + arithmetic;
}
