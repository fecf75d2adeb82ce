// The paper's experiment: how far the chain is from its stationary distribution, step by step.
import type { RequestOptions } from '../../client/index.js';
import { api } from '../api.js';
import { isRefusal, nameOf, type ChosenSet } from './sets.js';

export const EPSILON = 0.05;
const POINTS = 60;
const DEFAULT_RUNS = 1000;
/** Over all runs: a few seconds' work. */
const DEFAULT_SIMULATED_STEPS = 1e8;

export interface Experiment {
  readonly lazy: boolean;
  readonly lastStep?: number;
  /** With these, the chain is simulated even where it could be evolved exactly. */
  readonly runs?: number;
}

export interface Curve {
  readonly points: { step: number; distance: number }[];
  /** Only exact evolution gives it. */
  readonly mixingTime?: number;
  readonly runs?: number;
  /** Why the chain was not evolved exactly. */
  readonly reason?: string;
}

function present<Value>(value: Value | null, set: ChosenSet): Value {
  if (value === null) throw new Error(`${nameOf(set)} is 0, so there is no chain to run.`);
  return value;
}

function evenSteps(lastStep: number): number[] {
  return Array.from({ length: POINTS + 1 }, (_, i) => Math.round((i * lastStep) / POINTS));
}

export async function runExperiment(
  set: ChosenSet,
  { lazy, lastStep, runs }: Experiment,
  options: RequestOptions,
): Promise<Curve> {
  const { kind, n, d } = set;

  async function pointsAt(
    wanted: number[],
    simulation?: { runs: number; seed: number },
  ): Promise<Curve['points']> {
    const steps = [...new Set(wanted)].sort((a, b) => a - b);
    const request = { n, steps, lazy, ...simulation };
    const distances = await (kind === 'MOTZKIN_AREA'
      ? api().totalVariationOfPaths({ ...request, area: d }, options)
      : api().totalVariationOfPermutations({ ...request, d }, options));
    return present(distances, set).map((distance, i) => ({ step: steps[i], distance }));
  }

  async function simulate(runs: number): Promise<Curve> {
    // Lazy chains have been seen to mix within about n³ steps.
    const last = lastStep ?? Math.ceil(Math.min(2 * n ** 3, DEFAULT_SIMULATED_STEPS / runs));
    return { points: await pointsAt(evenSteps(last), { runs, seed: 1 }), runs };
  }

  if (runs !== undefined) return simulate(runs);
  try {
    const request = { n, epsilon: EPSILON, lazy };
    const mixingTime = present(
      await (kind === 'MOTZKIN_AREA'
        ? api().mixingTimeOfPaths({ ...request, area: d }, options)
        : api().mixingTimeOfPermutations({ ...request, d }, options)),
      set,
    );
    const last = lastStep ?? Math.max(10, Math.ceil(1.5 * mixingTime));
    const points = await pointsAt([...evenSteps(last), Math.min(last, mixingTime)]);
    return { points, mixingTime };
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return { ...(await simulate(DEFAULT_RUNS)), reason: error.message };
  }
}
