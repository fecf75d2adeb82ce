// The plan for a sample, by any method.
//
// The draws are divided among the workers. Most methods first build a table, such as that of the
// tilted walk (see combinatorics/walk/walk.ts), and then draw from it.
//
// A spec says what to draw from, and by which method. A plan (see ../run/plan.ts) holds the steps
// that compute an answer, and their price: the time and memory that they are expected to take.
import type { Member } from '../../combinatorics/objects/member.js';
import { freshSeed, requireSeed } from '../../combinatorics/sampling/random.js';
import {
  describeSpec,
  type SampleSpec,
  type SamplingMethod,
} from '../../combinatorics/sampling/sample-spec.js';
import { walkSize, walkSizeAround } from '../../combinatorics/walk/tilt.js';
import { isBasic, nameOf, type Kind } from '../../combinatorics/weighting.js';
import { requireInteger } from '../../errors.js';
import type { AdviceName } from '../../text/advice.js';
import { MEGABYTE } from '../../units.js';
import { drawCost, minTiltedDrawSeconds, type DrawCost } from '../costs/samples.js';
import type { Limits } from '../limits.js';
import { workloadSeconds } from '../run/batches.js';
import { isWithinLimits, lengthLimitOn, type Plan, type Price } from '../run/plan.js';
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

/**
 * Above this size, one worker builds the table and makes all the draws. Otherwise each worker
 * builds its own copy of the table, and makes some of the draws.
 */
const MAX_COPIED_TABLE_BYTES = 100 * MEGABYTE;

/** A finished table of the tilted walk has at most two doubles for each cell that it keeps. */
const TABLE_CELL_BYTES = 16;

/**
 * Whether the table is too large for each worker to have a copy. TILTED always uses every worker,
 * because ../rules/sampling-method.ts assumes so when it decides that TILTED is quick enough.
 */
function needsOneWorker(spec: SampleSpec, { bytes = 0 }: DrawCost): boolean {
  if (spec.from !== 'two-stage' && spec.from !== 'mallows') return false;
  const { tableCells } =
    spec.from === 'mallows' ? walkSize(spec, spec.tilt) : walkSizeAround(spec.set);
  // Both are upper bounds on the finished table. `bytes` includes memory that is needed only to
  // build it, but is the smaller of the two for a compact table.
  const tableBytes = Math.min(bytes, TABLE_CELL_BYTES * tableCells);
  return tableBytes > MAX_COPIED_TABLE_BYTES;
}

/** What an error calls the sample, as in "<subject> would take about 2 min". */
function subjectOf(spec: SampleSpec): string {
  switch (spec.from) {
    case 'unranking':
      return `An EXACT sample of ${nameOf(spec.set)}`;
    case 'top':
      return `A sample of ${nameOf(spec.set)} with a given \`top\``;
    case 'tilted':
      return `A TILTED sample of ${nameOf(spec.set)}`;
    case 'two-stage':
      return `A TWO_STAGE sample of ${nameOf(spec.set)}`;
    case 'mallows':
      return 'This Mallows sample';
    case 'chain':
      return `A MARKOV_CHAIN sample with ${spec.steps.toLocaleString('en')} steps a draw`;
    case 'sequence':
    case 'path':
      return 'This sample';
  }
}

function adviceOnSample(limits: Limits, spec: SampleSpec, size: number): AdviceName[] {
  if (spec.from !== 'unranking' && spec.from !== 'tilted' && spec.from !== 'chain') return [];
  if (!isBasic(spec.set.kind)) return [];
  const instead = planSample({ from: 'two-stage', set: spec.set }, { size }, limits.workers);
  return isWithinLimits(limits, instead) ? ['twoStage'] : [];
}

/**
 * The time by which a TILTED sample exceeds the price of its tries. A draw tries random paths until
 * one has the right area. It makes those tries in about ten batches, which take a minimum time even
 * if each batch is tiny.
 *
 * This time is kept out of `Price.seconds`, because the frozen rule that chooses TILTED (see
 * ../rules/sampling-method.ts) does not count it. The sample's own price must accept what that rule
 * has chosen.
 */
function tiltedOverheadSeconds(spec: SampleSpec, draws: Workload, workers: number): number {
  if (spec.from !== 'tilted') return 0;
  const quickestDraws = { ...draws, itemSeconds: minTiltedDrawSeconds(spec.set.n) };
  return Math.max(0, workloadSeconds(quickestDraws, workers) - workloadSeconds(draws, workers));
}

/**
 * The plan for independent draws. The same spec and seed give the same draws with any number of
 * workers.
 */
export function planSample<K extends Kind>(
  spec: SampleSpec<K>,
  request: SampleRequest,
  workers: number,
): Plan<Sample<K>> {
  const { size } = request;
  const seed = request.seed ?? freshSeed();
  requireInteger('size', size, 0);
  requireSeed(seed);

  const { n, method, steps: chainSteps } = describeSpec(spec);
  const cost = drawCost(spec);
  const draws = { ...cost, items: size };
  const isOneBatch = needsOneWorker(spec, cost);
  // A worker caches a set's table, so an operation pays once for all its samples of that set.
  const hasReusableTable = 'set' in spec && cost.setUpSeconds > 0;
  const price: Price = {
    what: subjectOf(spec),
    seconds: isOneBatch
      ? cost.setUpSeconds + size * cost.itemSeconds
      : workloadSeconds(draws, workers),
    extraSeconds: tiltedOverheadSeconds(spec, draws, workers),
    bytes: cost.bytes,
    shared: hasReusableTable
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
    sizes: [{ limit: 'sampleSize', argument: 'size', value: size }, lengthLimitOn(n)],
    prices: [price],
    *steps() {
      const members = (yield* drawAll()) as Member<K>[];
      return { members, method, seed, steps: chainSteps };
    },
  };
}
