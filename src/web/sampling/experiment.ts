// Measures how fast the Markov chain over building sequences mixes: its total variation distance
// from the stationary distribution, step by step. The server evolves the whole distribution where
// the chain has few enough states. Elsewhere the distance is estimated from simulated runs.
import type { RequestOptions } from '../../client/index.js';
import { api, hasErrorCode } from '../api.js';
import { factOf } from '../errors.js';
import { sizeName, type ChosenSet } from './sets.js';

/** The chain counts as mixed once its distance is below this. It is the API's default too. */
export const EPSILON = 0.05;

/** The curve is measured at the ends of this many equal intervals, enough for it to look smooth. */
const CURVE_INTERVALS = 60;

/** An exact curve extends to this many times the mixing time, to show how it levels off. */
const PAST_MIXING_TIME = 1.5;

/** An exact curve has at least this many steps, even if the chain mixes at once. */
const MIN_LAST_STEP = 10;

/** More runs give a better estimate, but leave fewer steps for each within the budget below. */
const DEFAULT_RUNS = 1000;

/** The steps of all runs together, unless the user sets the last step. They take a few seconds. */
const SIMULATED_STEPS_BUDGET = 1e8;

/** The seed is fixed, so that a link repeats its curve. */
const SIMULATION_SEED = 1;

/** What the user has chosen. */
export interface Experiment {
  readonly set: ChosenSet;
  /** A lazy chain stays where it is on half of its steps. */
  readonly lazy: boolean;
  readonly lastStep?: number;
  /** If the runs are given, the chain is simulated even where it could be evolved exactly. */
  readonly runs?: number;
}

/** The total variation distance after a number of steps. */
export interface CurvePoint {
  readonly step: number;
  readonly distance: number;
}

interface ExactCurve {
  readonly method: 'exact';
  readonly points: CurvePoint[];
  readonly mixingTime: number;
}

interface SimulatedCurve {
  readonly method: 'simulated';
  readonly points: CurvePoint[];
  readonly runs: number;
  /** The server's reason for refusing the exact curve, if that was tried first. */
  readonly whyNotExact?: string;
}

/** The result of an experiment. */
export type Curve = ExactCurve | SimulatedCurve;

/** The server answers null for an empty set. */
function requireChain<Value>(value: Value | null, set: ChosenSet): Value {
  if (value === null) throw new Error(`${sizeName(set)} is 0, so there is no chain to run.`);
  return value;
}

function evenlySpacedSteps(lastStep: number): number[] {
  const stepAt = (index: number): number => Math.round((index * lastStep) / CURVE_INTERVALS);
  return Array.from({ length: CURVE_INTERVALS + 1 }, (_, index) => stepAt(index));
}

async function fetchMixingTime(
  { set, lazy }: Experiment,
  options: RequestOptions,
): Promise<number> {
  const variables = { n: set.n, epsilon: EPSILON, lazy };
  const mixingTime =
    set.kind === 'MOTZKIN_AREA'
      ? await api().mixingTimeOfPaths({ ...variables, area: set.d }, options)
      : await api().mixingTimeOfPermutations({ ...variables, d: set.d }, options);
  return requireChain(mixingTime, set);
}

/** Measures the distance at the wanted steps. It is simulated if the experiment has runs. */
async function fetchPoints(
  { set, lazy, runs }: Experiment,
  wantedSteps: number[],
  options: RequestOptions,
): Promise<CurvePoint[]> {
  const steps = [...new Set(wantedSteps)].sort((a, b) => a - b);
  const seed = runs === undefined ? undefined : SIMULATION_SEED;
  const variables = { n: set.n, steps, lazy, runs, seed };
  const distances =
    set.kind === 'MOTZKIN_AREA'
      ? await api().totalVariationOfPaths({ ...variables, area: set.d }, options)
      : await api().totalVariationOfPermutations({ ...variables, d: set.d }, options);
  return requireChain(distances, set).map((distance, index) => ({ step: steps[index], distance }));
}

async function evolveExactly(experiment: Experiment, options: RequestOptions): Promise<ExactCurve> {
  const mixingTime = await fetchMixingTime(experiment, options);
  const defaultLastStep = Math.max(MIN_LAST_STEP, Math.ceil(PAST_MIXING_TIME * mixingTime));
  const lastStep = experiment.lastStep ?? defaultLastStep;
  // The mixing time is a point of its own, so that the chart can mark it.
  const steps = [...evenlySpacedSteps(lastStep), Math.min(lastStep, mixingTime)];
  return { method: 'exact', points: await fetchPoints(experiment, steps, options), mixingTime };
}

async function simulate(
  experiment: Experiment,
  runs: number,
  options: RequestOptions,
): Promise<SimulatedCurve> {
  // Lazy chains have been seen to mix within about n³ steps, so the curve aims at twice that.
  const ampleSteps = 2 * experiment.set.n ** 3;
  const defaultLastStep = Math.ceil(Math.min(ampleSteps, SIMULATED_STEPS_BUDGET / runs));
  const steps = evenlySpacedSteps(experiment.lastStep ?? defaultLastStep);
  const points = await fetchPoints({ ...experiment, runs }, steps, options);
  return { method: 'simulated', points, runs };
}

/** Gives the exact curve, unless runs are asked for or the server's limits rule that out. */
export async function runExperiment(
  experiment: Experiment,
  options: RequestOptions,
): Promise<Curve> {
  if (experiment.runs !== undefined) return simulate(experiment, experiment.runs, options);
  try {
    return await evolveExactly(experiment, options);
  } catch (error) {
    if (!hasErrorCode(error, 'LIMIT_EXCEEDED')) throw error;
    const curve = await simulate(experiment, DEFAULT_RUNS, options);
    // The refusal advises a simulation. The page has just run one, so it leaves the advice out.
    return { ...curve, whyNotExact: factOf(error) };
  }
}
