import type { Member } from '../combinatorics/objects/member.js';
import { freshSeed, requireSeed } from '../combinatorics/sampling/random.js';
import { rankingBytes } from '../combinatorics/sampling/ranking.js';
import {
  describeSource,
  type SamplingMethod,
  type Source,
} from '../combinatorics/sampling/source.js';
import { boundFor, PILOT_PATHS } from '../combinatorics/sampling/two-stage.js';
import { walkSize, walkSizeAround } from '../combinatorics/walk/tilt.js';
import { maxArea, maxHeight, nameOf, type AreaSet, type Kind } from '../combinatorics/weighting.js';
import { requireInteger } from '../errors.js';
import { advice } from '../text/advice.js';
import { requireWithin, type Limits } from './limits.js';
import { rankingSeconds, unrankSeconds } from './members.js';
import { chainSeconds } from './mixing.js';
import { objectSeconds } from './objects.js';
import { topDownCost } from './top-down.js';
import { walkTableCost } from './walks.js';
import {
  ifAdmitted,
  inBatches,
  isAffordable,
  mapWork,
  requireAffordable,
  ROUND_TRIP,
  splitUp,
  type Batches,
  type Compute,
  type Estimate,
  type Work,
} from './work.js';

export interface Sample<K extends Kind> {
  readonly members: Member<K>[];
  readonly method: SamplingMethod;
  readonly seed: number;
  readonly steps: number | null;
}

/** A larger table is built by one worker, not by each for its share of the draws. */
const SHARED_TABLE_BYTES = 100 * 2 ** 20;
/** For each step of a try whose odd heights are weighed. */
const LOOK_SECONDS = 4e-8;
/** For each item of a draw from the tilted walk, however few its tries. */
const ROUNDS_SECONDS = 1.8e-6;

type DrawCost = Omit<Estimate, 'seconds'> & Pick<Batches<Member>, 'itemSeconds' | 'setUpSeconds'>;

function costOf(source: Source, n: number): DrawCost {
  switch (source.from) {
    case 'ranking':
      return {
        what: `An EXACT sample of ${nameOf(source.set)}`,
        setUpSeconds: rankingSeconds(source.set),
        itemSeconds: unrankSeconds(source.set),
        bytes: rankingBytes(source.set),
      };
    case 'top': {
      const { seconds, bytes } = topDownCost(source.set);
      const what = `A sample of ${nameOf(source.set)} by top level`;
      return { what, setUpSeconds: seconds, itemSeconds: descentSeconds(source.set), bytes };
    }
    case 'tilted': {
      const { seconds, bytes } = walkTableCost(n, walkSizeAround(source.set), 5);
      const what = `A TILTED sample of ${nameOf(source.set)}`;
      const itemSeconds = tiltedDrawSeconds(source.set);
      return { what, setUpSeconds: seconds, itemSeconds, bytes };
    }
    case 'two-stage': {
      const { seconds, bytes } = walkTableCost(n, walkSizeAround(source.set), 5);
      return {
        what: `A TWO_STAGE sample of ${nameOf(source.set)}`,
        setUpSeconds: seconds + PILOT_PATHS * n * LOOK_SECONDS,
        itemSeconds: twoStageDrawSeconds(source.set),
        bytes,
      };
    }
    case 'mallows': {
      const { seconds, bytes } = walkTableCost(n, walkSize(source, source.tilt), 0);
      return {
        what: 'This Mallows sample',
        setUpSeconds: seconds,
        itemSeconds: 4 * objectSeconds(n),
        bytes,
      };
    }
    case 'chain':
      return {
        what: `A MARKOV_CHAIN sample with ${source.steps} steps a draw`,
        setUpSeconds: 0,
        itemSeconds: objectSeconds(n) + chainSeconds(source.set, source.steps),
      };
    case 'sequence':
    case 'path':
      return { what: 'This sample', setUpSeconds: ROUND_TRIP, itemSeconds: 3 * objectSeconds(n) };
  }
}

export function requireSampleSize(limits: Limits, size: number): void {
  requireInteger('size', size, 0);
  requireWithin(limits, 'sampleSize', 'size', size);
}

export function drawSample<K extends Kind>(
  compute: Compute,
  source: Source<K>,
  { size, seed: givenSeed }: { size: number; seed?: number | null },
): Work<Sample<K>> {
  const { pool, limits } = compute;
  const { n, method, steps } = describeSource(source);
  const seed = givenSeed ?? freshSeed();
  requireSampleSize(limits, size);
  requireSeed(seed);
  requireWithin(limits, 'objectLength', 'n', n);
  const cost = costOf(source, n);
  const isShared = 'set' in source && cost.setUpSeconds > 0;
  const table = isShared
    ? { key: `${source.from} ${nameOf(source.set)}`, seconds: cost.setUpSeconds }
    : undefined;
  const batches: Batches<Member> = {
    ...cost,
    items: size,
    run: (from, to, options) =>
      pool.run('draw', [source, seed, from, to], { ...options, affinity: table?.key }),
  };
  const draws = needsOneWorker(source, cost)
    ? inOneBatch(batches)
    : inBatches(limits.workers, batches);
  const estimate = { ...cost, seconds: draws.seconds };
  if ((source.from === 'tilted' || source.from === 'ranking') && !isAffordable(limits, estimate)) {
    const inTwoStages = (): Work<Sample<K>> =>
      drawSample(compute, { from: 'two-stage', set: source.set }, { size, seed });
    if (source.from === 'tilted' && source.isAutomatic) return inTwoStages();
    requireAffordable(limits, {
      ...estimate,
      advice: () => ifAdmitted(advice.twoStage.api, inTwoStages),
    });
  }
  requireAffordable(limits, estimate);
  const least = source.from === 'tilted' ? leastTiltedSeconds(limits.workers, n, batches) : 0;
  return mapWork({ ...draws, seconds: Math.max(draws.seconds, least), table }, (members) => ({
    members: members as Member<K>[],
    method,
    seed,
    steps,
  }));
}

/**
 * Few tries still take some ten rounds of the walkers. That counts in an operation's total, and not
 * in the sample's own estimate, which decides the automatic method and so a seed's sample.
 */
function leastTiltedSeconds(workers: number, n: number, batches: Batches<Member>): number {
  return splitUp(workers, { ...batches, itemSeconds: n * ROUNDS_SECONDS }).seconds;
}

/** Not so for TILTED: a higher price would change the automatic method, and so a seed's sample. */
function needsOneWorker(source: Source, { bytes = 0 }: DrawCost): boolean {
  if (source.from !== 'two-stage' && source.from !== 'mallows') return false;
  const { band } = 'set' in source ? walkSizeAround(source.set) : walkSize(source, source.tilt);
  // A table keeps at most two doubles for each cell of its band.
  return Math.min(bytes, 16 * band) > SHARED_TABLE_BYTES;
}

function inOneBatch(batches: Batches<Member>): Work<Member[]> {
  const { items, itemSeconds, setUpSeconds } = batches;
  const seconds = setUpSeconds + items * itemSeconds;
  return {
    seconds,
    run: async (signal) => (items === 0 ? [] : batches.run(0, items, { signal, seconds })),
  };
}

/** Retracing the top-down table tries each number of pieces and peaks on each level. */
function descentSeconds({ n, area }: AreaSet): number {
  const height = maxHeight(area);
  const choices = Math.min(n, area, maxArea(n) - area + 1) ** 2;
  return objectSeconds(n) + choices * 1e-7 + height * Math.min(10, height) * 1e-6;
}

/** One path in σ·√(2π) has the right area. */
function tiltedDrawSeconds(set: AreaSet): number {
  return objectSeconds(set.n) + (1 + 2.5 * walkSizeAround(set).deviation) * (1e-7 + set.n * 1.5e-8);
}

/** The bound's share of TILTED's tries, a closer look at some, a few convolutions and the finish. */
function twoStageDrawSeconds(set: AreaSet): number {
  const { kind, n, area } = set;
  const { deviation } = walkSizeAround(set);
  // Of the odd heights' sum. Near the greatest area, only about √shortfall of them have a choice.
  const variance = Math.min(n / 12, area / 4, Math.sqrt(maxArea(n) - area) / 2);
  const bound = boundFor(kind, variance);
  const tries = 1 + 2.5 * deviation * bound;
  const looks = Math.min(tries, 20 * Math.sqrt(n) * bound);
  const finish = n * (ROUNDS_SECONDS + 1.4e-7 * Math.sqrt(variance));
  return objectSeconds(n) + tries * (1e-7 + n * 1e-8) + looks * n * LOOK_SECONDS + finish;
}
