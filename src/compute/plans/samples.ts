// The plan for a sample, by any method.
import type { Member } from '../../combinatorics/objects/member.js';
import { freshSeed, requireSeed } from '../../combinatorics/sampling/random.js';
import {
  describeSpec,
  type SampleSpec,
  type SamplingMethod,
} from '../../combinatorics/sampling/sample-spec.js';
import { walkSize, walkSizeAround } from '../../combinatorics/walk/tilt.js';
import { nameOf, type Kind } from '../../combinatorics/weighting.js';
import { requireInteger } from '../../errors.js';
import type { AdviceName } from '../../text/advice.js';
import { MEGABYTE } from '../../units.js';
import { drawCost, tiltedRoundsSeconds, type DrawCost } from '../costs/samples.js';
import type { Limits } from '../limits.js';
import { workloadSeconds } from '../run/batches.js';
import { isWithinLimits, objectLength, type Plan, type Price } from '../run/plan.js';
import { call, inBatches, type Batch, type Steps, type Workload } from '../run/steps.js';
import { drawTask } from '../tasks/samples.js';

export interface SampleRequest {
  readonly size: number;
  /** A random one is chosen if it is left out. */
  readonly seed?: number | null;
}

export interface Sample<K extends Kind> {
  readonly members: Member<K>[];
  readonly method: SamplingMethod;
  readonly seed: number;
  /** The steps of the chain for each draw, or null for any other method. */
  readonly steps: number | null;
}

/** A larger table is built by one worker alone, and not by each for its share of the draws. */
const MAX_COPIED_TABLE_BYTES = 100 * MEGABYTE;

/** A table of the walk keeps at most two doubles for each cell of its band. */
const BAND_CELL_BYTES = 16;

/** TILTED always uses every worker, since the rule that chooses it counts on them. */
function needsOneWorker(spec: SampleSpec, { bytes = 0 }: DrawCost): boolean {
  if (spec.from !== 'two-stage' && spec.from !== 'mallows') return false;
  const { tableCells: band } =
    spec.from === 'mallows' ? walkSize(spec, spec.tilt) : walkSizeAround(spec.set);
  return Math.min(bytes, BAND_CELL_BYTES * band) > MAX_COPIED_TABLE_BYTES;
}

function subjectOf(spec: SampleSpec): string {
  switch (spec.from) {
    case 'unranking':
      return `An EXACT sample of ${nameOf(spec.set)}`;
    case 'top':
      return `A sample of ${nameOf(spec.set)} by top level`;
    case 'tilted':
      return `A TILTED sample of ${nameOf(spec.set)}`;
    case 'two-stage':
      return `A TWO_STAGE sample of ${nameOf(spec.set)}`;
    case 'mallows':
      return 'This Mallows sample';
    case 'chain':
      return `A MARKOV_CHAIN sample with ${spec.steps} steps a draw`;
    case 'sequence':
    case 'path':
      return 'This sample';
  }
}

function adviceOnSample(limits: Limits, spec: SampleSpec, size: number): AdviceName[] {
  if (spec.from !== 'unranking' && spec.from !== 'tilted') return [];
  const instead = planSample({ from: 'two-stage', set: spec.set }, { size }, limits.workers);
  return isWithinLimits(limits, instead) ? ['twoStage'] : [];
}

/**
 * A TILTED draw takes about ten rounds of the walkers even if it needs only a few tries. This is
 * the time of those rounds beyond the price of the tries.
 */
function extraSecondsOfRounds(spec: SampleSpec, draws: Workload, workers: number): number {
  if (spec.from !== 'tilted') return 0;
  const rounds = { ...draws, itemSeconds: tiltedRoundsSeconds(spec.set.n) };
  return Math.max(0, workloadSeconds(rounds, workers) - workloadSeconds(draws, workers));
}

/** Independent draws. The same spec and seed give the same draws with any number of workers. */
export function planSample<K extends Kind>(
  spec: SampleSpec<K>,
  request: SampleRequest,
  workers: number,
): Plan<Sample<K>> {
  const { size } = request;
  const seed = request.seed ?? freshSeed();
  requireInteger('size', size, 0);
  requireSeed(seed);

  const { n, method, steps } = describeSpec(spec);
  const cost = drawCost(spec);
  const draws = { ...cost, items: size };
  const isOneBatch = needsOneWorker(spec, cost);
  const hasTableOfSet = 'set' in spec && cost.setUpSeconds > 0;
  const price: Price = {
    what: subjectOf(spec),
    seconds: isOneBatch
      ? cost.setUpSeconds + size * cost.itemSeconds
      : workloadSeconds(draws, workers),
    extraSeconds: extraSecondsOfRounds(spec, draws, workers),
    bytes: cost.bytes,
    shared: hasTableOfSet
      ? { key: `${spec.from} ${nameOf(spec.set)}`, seconds: cost.setUpSeconds }
      : undefined,
    advice: (limits) => adviceOnSample(limits, spec, size),
  };

  function drawBatch({ from, to, seconds }: Batch): Steps<Member[]> {
    return call(drawTask, [spec, seed, from, to], { seconds, affinity: price.shared?.key });
  }

  function* drawAll(): Steps<Member[]> {
    if (size === 0) return [];
    if (isOneBatch) return yield* drawBatch({ from: 0, to: size, seconds: price.seconds });
    return yield* inBatches(draws, drawBatch);
  }

  return {
    sizes: [{ limit: 'sampleSize', argument: 'size', value: size }, objectLength(n)],
    prices: [price],
    *steps() {
      const members = (yield* drawAll()) as Member<K>[];
      return { members, method, seed, steps };
    },
  };
}
