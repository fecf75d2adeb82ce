// The time and memory of a sample, by each method.
//
// docs/sampling.md describes the methods. TILTED and TWO_STAGE use rejection sampling: one draw
// makes many tries, each a random path, until a try is accepted.
//
// The tilted walk is a random Motzkin path whose weights are multiplied by exp(tilt·area), to make
// a chosen area typical. The tries come from its table.
import { unrankingTableBytes } from '../../combinatorics/sampling/unranking.js';
import { describeSpec, type SampleSpec } from '../../combinatorics/sampling/sample-spec.js';
import { boundForVariance, PILOT_PATHS } from '../../combinatorics/sampling/two-stage.js';
import { walkSize, walkSizeAround } from '../../combinatorics/walk/tilt.js';
import { maxArea, maxHeight, type AreaSet } from '../../combinatorics/weighting.js';
import { DRAW, OBJECT, POOL, TOP_DOWN, WALK_PASSES } from './constants.js';
import { topDownCost, type TableCost } from './counts.js';
import { chainSeconds } from './mixing.js';
import { memberSeconds, objectSeconds, unrankingTableSeconds } from './objects.js';
import { walkTableCost } from './walks.js';

export interface DrawCost {
  /** What a worker spends before its first draw, mostly on a table. */
  readonly setUpSeconds: number;
  /** The mean time of one draw. */
  readonly itemSeconds: number;
  /** The size of the table, if there is one. */
  readonly bytes?: number;
}

/** If the area has the standard deviation σ, about one path in σ·√(2π) has the mean area. */
const ROOT_TWO_PI = 2.5;

function withTable({ seconds, bytes }: TableCost, itemSeconds: number): DrawCost {
  return { setUpSeconds: seconds, itemSeconds, bytes };
}

function tableAround(set: AreaSet): TableCost {
  return walkTableCost(set.n, walkSizeAround(set), WALK_PASSES.tiltForSample);
}

function topDownDrawSeconds({ n, area }: AreaSet): number {
  const height = maxHeight(area);
  const choices = Math.min(n, area, maxArea(n) - area + 1) ** 2;
  const peaksTried = height * Math.min(TOP_DOWN.drawPeaks, height);
  const retracing = choices * TOP_DOWN.drawPerChoice + peaksTried * TOP_DOWN.drawPerLevelAndPeak;
  return objectSeconds(n) + retracing;
}

/** TILTED draws whole paths until one has the right area. */
function tiltedDrawSeconds(set: AreaSet): number {
  const tries = 1 + ROOT_TWO_PI * walkSizeAround(set).deviation;
  return objectSeconds(set.n) + tries * (DRAW.perTry + set.n * DRAW.tiltedPerStep);
}

/** The least time of a TILTED draw, which applies even if it needs only a few tries. */
export function minTiltedDrawSeconds(n: number): number {
  return n * DRAW.roundsPerStep;
}

/**
 * TWO_STAGE needs only a fraction of TILTED's tries, because it adjusts the heights at the odd
 * positions to hit the area. It computes the weights of those heights for some of the tries, and
 * draws the heights only for the accepted try.
 */
function twoStageDrawSeconds(set: AreaSet): number {
  const { kind, n, area } = set;
  // This is the variance of the odd heights' sum. Near either end of the row, few of them can vary.
  const variance = Math.min(n / 12, area / 4, Math.sqrt(maxArea(n) - area) / 2);
  const fractionOfTries = boundForVariance(kind, variance);
  const tries = 1 + ROOT_TWO_PI * walkSizeAround(set).deviation * fractionOfTries;
  const weighed = Math.min(tries, DRAW.weighedPerRootN * Math.sqrt(n) * fractionOfTries);

  const trying = tries * (DRAW.perTry + n * DRAW.twoStagePerStep);
  const weighing = weighed * n * DRAW.weighPerStep;
  const finishing = n * (DRAW.roundsPerStep + DRAW.finishPerStepAndDeviation * Math.sqrt(variance));
  return objectSeconds(n) + trying + weighing + finishing;
}

/** What a sample takes before its first draw, and for each draw. */
export function drawCost(spec: SampleSpec): DrawCost {
  const { n } = describeSpec(spec);
  switch (spec.from) {
    case 'unranking': {
      const table = {
        seconds: unrankingTableSeconds(spec.set),
        bytes: unrankingTableBytes(spec.set),
      };
      return withTable(table, memberSeconds(spec.set));
    }
    case 'top':
      return withTable(topDownCost(spec.set), topDownDrawSeconds(spec.set));
    case 'tilted':
      return withTable(tableAround(spec.set), tiltedDrawSeconds(spec.set));
    case 'two-stage': {
      const { seconds, bytes } = tableAround(spec.set);
      const pilot = PILOT_PATHS * n * DRAW.weighPerStep;
      return withTable({ seconds: seconds + pilot, bytes }, twoStageDrawSeconds(spec.set));
    }
    case 'mallows': {
      // The tilt is given, so no pass is needed to find it.
      const table = walkTableCost(n, walkSize(spec, spec.tilt), 0);
      return withTable(table, DRAW.mallowsObjects * objectSeconds(n));
    }
    case 'chain':
      return {
        setUpSeconds: 0,
        itemSeconds: objectSeconds(n) + chainSeconds(spec.set, spec.steps),
      };
    case 'sequence':
    case 'path':
      return {
        setUpSeconds: POOL.roundTrip,
        itemSeconds: OBJECT.drawFromBlocks * objectSeconds(n),
      };
  }
}
