// Plans for the exact counts that no stored triangle holds: paths under a user's weights, and
// counts that are split by a statistic or by height. Each is a "tally"
// (combinatorics/tallies/tally.ts), and comes in decimal.
//
// A plan (see ../run/plan.ts) holds the steps that compute an answer, and their price: the time and
// memory that they are expected to take.
import { MAX_ROW } from '../../combinatorics/counting/rows.js';
import { range } from '../../combinatorics/integers.js';
import { heightsOf } from '../../combinatorics/tallies/heights.js';
import { requirePathWeights, type PathWeights } from '../../combinatorics/tallies/polynomials.js';
import {
  permutationStatistics,
  valuesOf,
  type PermutationStatistic,
  type StatisticTally,
} from '../../combinatorics/tallies/statistics.js';
import type { Tally } from '../../combinatorics/tallies/tally.js';
import {
  isEmpty,
  nameOf,
  rowLength,
  type AreaSet,
  type Kind,
} from '../../combinatorics/weighting.js';
import { badInput, requireInteger, requireOneOf } from '../../errors.js';
import { tallyCost } from '../costs/tallies.js';
import { workloadSeconds } from '../run/batches.js';
import { lengthLimitOn, mapPlan, planKnown, type Plan } from '../run/plan.js';
import { call, inBatches } from '../run/steps.js';
import { reconstructTallyTask, tallyPrimesTask, tallyResiduesTask } from '../tasks/tallies.js';

/** The Motzkin paths of n steps, under some weights. */
export interface WeightedPaths extends PathWeights {
  readonly n: number;
}

function zeros(length: number): string[] {
  return new Array<string>(length).fill('0');
}

function planTally(tally: Tally, n: number, what: string, workers: number): Plan<string[]> {
  const { sweeping, combiningSeconds, bytes } = tallyCost(tally);
  const scheduling = { seconds: combiningSeconds };
  return {
    sizes: [lengthLimitOn(n)],
    prices: [{ what, seconds: workloadSeconds(sweeping, workers) + combiningSeconds, bytes }],
    *steps() {
      const primes = yield* call(tallyPrimesTask, [tally], scheduling);
      const residues = yield* inBatches(
        { ...sweeping, items: primes.length },
        ({ from, to, seconds }) =>
          call(tallyResiduesTask, [tally, primes.slice(from, to)], { seconds }),
      );
      return yield* call(reconstructTallyTask, [primes, residues], scheduling);
    },
  };
}

/** Checks a user's width and weights. */
export function weightedPaths(n: number, { flat, peak }: PathWeights): WeightedPaths {
  requireInteger('n', n, 0);
  requirePathWeights({ flat, peak });
  return { n, flat: [...flat], peak: [...peak] };
}

/** The total weight of the paths of one area. */
export function planWeightedCount(
  paths: WeightedPaths,
  area: number,
  workers: number,
): Plan<string> {
  requireInteger('area', area);
  const { n } = paths;
  if (isEmpty({ n, area })) return planKnown('0');
  const what = `The weight of the paths of width ${n} and area ${area}`;
  return mapPlan(
    planTally({ by: 'polynomials', ...paths, area }, n, what, workers),
    ([count]) => count,
  );
}

/** The total weight of the paths of each area. */
export function planWeightedRow(paths: WeightedPaths, workers: number): Plan<string[]> {
  const { n } = paths;
  requireInteger('n', n, 0, MAX_ROW);
  return planTally({ by: 'polynomials', ...paths }, n, `Row ${n} under these weights`, workers);
}

/** The tally that splits a set by a statistic. Throws for a family that has no such tally. */
export function statisticTally(set: AreaSet, statistic: PermutationStatistic): StatisticTally {
  requireOneOf('statistic', statistic, permutationStatistics);
  const { kind } = set;
  if (kind === 'DISPLACEMENT' || kind === 'DERANGEMENTS') {
    return { by: 'statistic', set: { ...set, kind }, statistic };
  }
  throw badInput(
    `Only all permutations and the derangements can be counted by a statistic, but got ${kind}.`,
  );
}

/** How many members have each value of a statistic, from 0 to the greatest value that occurs. */
export function planCountsBy(
  set: AreaSet,
  statistic: PermutationStatistic,
  workers: number,
): Plan<string[]> {
  const tally = statisticTally(set, statistic);
  if (isEmpty(set)) return planKnown([]);
  const what = `Splitting ${nameOf(set)} by ${statistic}`;
  return mapPlan(planTally(tally, set.n, what, workers), (counts) => {
    const occurring = counts.slice(0, counts.findLastIndex((count) => count !== '0') + 1);
    return zeros(valuesOf(tally).least).concat(occurring);
  });
}

/** How many members of a nonempty set have a path of each height from 0 to n/2. */
export function planHeightsBySweeps(set: AreaSet, workers: number): Plan<string[]> {
  const plan = planTally(
    { by: 'height', ...set },
    set.n,
    `Splitting ${nameOf(set)} by height`,
    workers,
  );
  return mapPlan(plan, (counts) => {
    const [lowest] = heightsOf(set);
    return zeros(Math.floor(set.n / 2) + 1).map((zero, height) => counts[height - lowest] ?? zero);
  });
}

/** For each entry of row n, its parts of each height from 0 to n/2. */
export function planRowByHeight(kind: Kind, n: number, workers: number): Plan<string[][]> {
  requireInteger('n', n, 0, MAX_ROW);
  const plan = planTally({ by: 'height', kind, n }, n, `Splitting row ${n} by height`, workers);
  const heights = heightsOf({ n });
  return mapPlan(plan, (counts) =>
    range(0, rowLength(n)).map((area) =>
      heights.map((height) => counts[height * rowLength(n) + area]),
    ),
  );
}
