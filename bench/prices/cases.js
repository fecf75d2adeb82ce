// Each kind of work at small, large and lopsided arguments. A case is a name, and a function that
// makes its plan for one worker.
import { termsOf } from '../../dist/combinatorics/counting/line.js';
import { computeRow } from '../../dist/combinatorics/counting/rows.js';
import { range } from '../../dist/combinatorics/integers.js';
import { specOfMallows, specOfSet } from '../../dist/combinatorics/sampling/sample-spec.js';
import { specOfShuffle } from '../../dist/combinatorics/shuffling/method.js';
import { maxArea, nameOf } from '../../dist/combinatorics/weighting.js';
import { toDecimalSeconds } from '../../dist/compute/costs/objects.js';
import { rowSummarySeconds } from '../../dist/compute/costs/rows.js';
import { resolveLimits } from '../../dist/compute/limits.js';
import {
  planClosedForm,
  planCount,
  planCountAtMost,
  planCounts,
} from '../../dist/compute/plans/counts.js';
import { planTest, testOf } from '../../dist/compute/plans/footrule.js';
import { planMembers } from '../../dist/compute/plans/members.js';
import {
  planExactVariation,
  planMixingTime,
  planSimulatedVariation,
} from '../../dist/compute/plans/mixing.js';
import { planSample } from '../../dist/compute/plans/samples.js';
import {
  nameOfSequences,
  planMemberCount,
  planPathWeight,
  planSequenceCount,
  planSequenceCounts,
  planSequencePage,
} from '../../dist/compute/plans/sequences.js';
import { planShuffle } from '../../dist/compute/plans/shuffles.js';
import {
  planCountsBy,
  planRowByHeight,
  planWeightedCount,
  planWeightedRow,
} from '../../dist/compute/plans/tallies.js';
import { planCountsByHeight } from '../../dist/compute/plans/top-down.js';
import { planEstimate, planMallowsModel } from '../../dist/compute/plans/walks.js';
import { planTask } from '../../dist/compute/run/plan.js';
import { compareOrdersTask, compareScoresTask } from '../../dist/compute/tasks/footrule.js';
import { packedToDecimalTask } from '../../dist/compute/tasks/decimals.js';
import { summariseRowTask } from '../../dist/compute/tasks/rows.js';
import { compareScores } from '../../dist/statistics/pairs/comparison.js';

export const limits = resolveLimits({ workers: 1 });

const D = (n, area) => ({ kind: 'DISPLACEMENT', n, area });
const M = (n, area) => ({ kind: 'MOTZKIN_AREA', n, area });
const nearTop = (n, deficit) => D(n, maxArea(n) - deficit);

const ofSets = (name, sets, plan) =>
  sets.map((set) => [`${name}, ${nameOf(set)}`, () => plan(set)]);

const draws = (spec, size) => planSample(spec, { size, seed: 1 }, limits.workers);
const samples = (name, size, options, sets) =>
  ofSets(`${name} sample of ${size}`, sets, (set) => draws(specOfSet(set, options), size));

/** Scores in a scattered order, of which so many differ. */
const scores = (n, distinct, stride) => range(0, n).map((i) => ((i * stride) % n) % distinct);

function decimals([values, bits]) {
  const packed = { width: bits / 8, bytes: new Uint8Array((values * bits) / 8).fill(171) };
  const plan = () =>
    planTask(packedToDecimalTask, [packed], { seconds: toDecimalSeconds(values, bits) });
  return [`Decimals, ${values} of ${bits} bits`, plan];
}

function pValues([n, inX, inY]) {
  const comparison = compareScores(scores(n, inX, 1), scores(n, inY, 37));
  return [
    `p-values, ${n} items with ${inX} and ${inY} values`,
    () => testOf(comparison).distribution.significance(comparison.distance, 0),
  ];
}

function ranking([task, n]) {
  const as = task === compareOrdersTask ? String : Number;
  const lists = [1, 37].map((stride) => scores(n, n, stride).map(as));
  return [`${task.name}, ${n} items`, () => planTest(task, ...lists)];
}

const tower = (height, peaks, flats) => [flats, ...range(0, height).flatMap(() => [peaks, flats])];
const sequences = {
  small: tower(3, 2, 1),
  wide: [29_990, 5, 0],
  tall: tower(20_000, 1, 0),
  square: tower(100, 100, 100),
  low: tower(1, 12_000, 12_000),
};

export const cases = [
  ...ofSets(
    'Count',
    [
      D(160, 20),
      D(250, 9000),
      M(250, 5000),
      D(50_000, 60),
      D(600, 700),
      nearTop(2000, 20),
      D(400, 26_666),
      D(700, 120_000),
      M(700, 100_000),
      nearTop(50_000, 200),
    ],
    (set) => planCount(set, limits.workers),
  ),
  ...ofSets('Count up to', [D(160, 20), D(250, 7800), M(250, 9000), nearTop(2000, 20)], (set) =>
    planCountAtMost(set, limits),
  ),
  ...[
    { columnStep: 1, terms: 20 },
    { rowStep: 2, columnStep: 1, terms: 200 },
    { n: 1, fromEnd: true, terms: 400 },
    { n: 1, k: 300, fromEnd: true, terms: 2000 },
    { n: 250, k: 4000, terms: 50 },
    { n: 50, k: 50, terms: 5000 },
    { n: 120, rowStep: 0, columnStep: 1, terms: 3000 },
  ].map((line) => {
    const sets = termsOf('DISPLACEMENT', line);
    return [
      `Line ${Object.entries(line).join(' ')}`,
      () => planCounts('DISPLACEMENT', sets, limits.workers),
    ];
  }),
  ...[5, 40, 150].map((k) => [`Closed form, k = ${k}`, () => planClosedForm('DISPLACEMENT', k)]),
  ...[
    [200, 128],
    [5000, 1024],
    [2, 400_000],
  ].map(decimals),
  ...ofSets(
    'Counts by height',
    [D(12, 18), D(50, 400), D(2000, 40), nearTop(200, 20)],
    planCountsByHeight,
  ),
  ...ofSets(
    '100 members',
    [D(10, 12), D(80, 1000), M(80, 500), D(5000, 5), D(5000, 0), nearTop(1000, 5)],
    (set) => planMembers(set, 0n, 100),
  ),
  ...samples('Exact', 500, { method: 'EXACT' }, [
    D(10, 12),
    D(80, 1000),
    D(2000, 5),
    nearTop(1000, 5),
  ]),
  ...samples('Top-level', 200, { top: { height: 3 } }, [D(12, 18), D(40, 80), D(1000, 30)]),
  ...samples('Tilted', 20, { method: 'TILTED' }, [
    D(20, 60),
    D(300, 15_000),
    M(300, 3000),
    D(20_000, 10),
    nearTop(5000, 10),
  ]),
  ...samples('Two-stage', 20, { method: 'TWO_STAGE' }, [
    D(20, 60),
    D(300, 15_000),
    D(2000, 666_666),
    M(2000, 150_000),
    D(20_000, 10),
    D(20_000, 100_000),
    nearTop(5000, 10),
  ]),
  ...samples('Chain', 5, { method: 'MARKOV_CHAIN', steps: 1e6 }, [
    D(8, 9),
    D(500, 40_000),
    D(20_000, 5),
    nearTop(500, 5),
  ]),
  ...[
    [10, 0.1],
    [5000, 0],
    [30_000, 3],
    [5000, -3],
  ].flatMap(([n, theta]) => [
    [`Mallows model, n = ${n}, theta = ${theta}`, () => planMallowsModel({ n, theta })],
    [
      `Mallows sample of 50, n = ${n}, theta = ${theta}`,
      () => draws(specOfMallows({ n, theta }), 50),
    ],
  ]),
  ...[
    [20, 50],
    [3000, 2e6],
    [30_000, 100],
    [10_000, 49_999_000],
  ].map(([n, expectedDistance]) => [
    `Mallows fit, n = ${n}, distance ${expectedDistance}`,
    () => planMallowsModel({ n, expectedDistance }),
  ]),
  ...ofSets(
    'Estimate',
    [
      D(20, 60),
      D(3000, 1_500_000),
      M(2000, 40_000),
      D(30_000, 10),
      M(30_000, 10),
      nearTop(5000, 10),
    ],
    planEstimate,
  ),
  ...[
    [compareScoresTask, 20],
    [compareScoresTask, 50_000],
    [compareOrdersTask, 50_000],
  ].map(ranking),
  ...[
    [10, 10, 10],
    [40, 40, 40],
    [300, 300, 300],
    [120, 119, 120],
    [150, 5, 5],
    [150, 2, 2],
    [150, 2, 150],
    [300, 1, 1],
    [20_000, 2, 2],
    [1000, 5, 5],
    [2000, 1999, 2000],
    [400, 5, 5],
    [400, 3, 3],
    [10_000, 5, 5],
  ].map(pValues),
  ...ofSets(
    '1,000 sequences',
    [D(12, 18), D(2000, 500_000), D(30_000, 5), nearTop(2000, 30)],
    (set) => planSequencePage(set, 'BLOCKS', 1000),
  ),
  ...['PATH_COUNT', 'PERMUTATION_COUNT'].flatMap((order) =>
    [
      [D(40, 200), 100],
      [D(40, 200), 20_000],
      [D(100, 1666), 100],
      [D(100, 1666), 10_000],
      [D(160, 4000), 100],
      [{ ...D(150, 2000), height: 20 }, 1000],
      [D(30_000, 300), 1000],
      [nearTop(1000, 200), 1000],
    ].map(([set, size]) => [
      `Heaviest ${size} by ${order}, ${nameOfSequences(set)}`,
      () => planSequencePage(set, order, size),
    ]),
  ),
  ...[[100], [500], [100, 25], [200, 50], [600, 3]].map(([n, height]) => [
    `Row of counts of sequences, n = ${n}, height ${height ?? 'any'}`,
    () => planSequenceCounts(n, height),
  ]),
  ...ofSets(
    'Count of sequences',
    [D(20, 50), D(200, 5000), D(30_000, 500), nearTop(30_000, 500)],
    planSequenceCount,
  ),
  ...Object.entries(sequences).flatMap(([shape, blocks]) => [
    [`P(a), ${shape}`, () => planMemberCount('DISPLACEMENT', blocks)],
    [`m(a), ${shape}`, () => planMemberCount('MOTZKIN_AREA', blocks)],
    [`perm(a), ${shape}`, () => planPathWeight('DISPLACEMENT', blocks)],
    [
      `Sample of 20 of a sequence, ${shape}`,
      () => draws({ from: 'sequence', kind: 'DISPLACEMENT', blocks }, 20),
    ],
  ]),
  ...['DERANGEMENTS', 'INVOLUTIONS', 'CYCLIC', 'AVOIDING_321'].flatMap((kind) => [
    ...ofSets('Family count', [{ kind, n: 200, area: 5000 }], (set) => planCount(set, 1)),
    ...ofSets('Tally of heights', [{ kind, n: 80, area: 900 }], (set) =>
      planCountsByHeight(set, 1),
    ),
  ]),
  ...[
    [50_000, {}],
    [50_000, { derangement: true }],
    [52, { disorder: 0.5 }],
    [3000, { disorder: 0.5 }],
    [3000, { totalDisplacement: 4e6, derangement: true }],
    [50, { maxMove: 3 }],
    [50_000, { maxMove: 10 }],
    [50_000, { disorder: 1 }],
    [50_000, { disorder: 0.1, derangement: true }],
  ].map(([n, request]) => [
    `Shuffle of ${n}, ${JSON.stringify(request)}`,
    () => planShuffle(specOfShuffle(n, request)),
  ]),
  ...['CYCLES', 'INVERSIONS'].flatMap((statistic) =>
    ofSets(`Tally by ${statistic}`, [D(10, 12), D(60, 600), D(2000, 30)], (set) =>
      planCountsBy(set, statistic, 1),
    ),
  ),
  ...[12, 150].map((n) => [
    `Tally of a weighted row, ${n}`,
    () => planWeightedRow({ n, flat: [1, 1], peak: [0, 1] }, 1),
  ]),
  ...[
    [200, 5000],
    [20_000, 40],
  ].map(([n, area]) => [
    `Tally of a weighted count, ${n} ${area}`,
    () => planWeightedCount({ n, flat: [2, -1], peak: [0, 1] }, area, 1),
  ]),
  ['Tally of a row by height', () => planRowByHeight('DISPLACEMENT', 70, 1)],
  ...[50, 200].map((n) => {
    let row;
    function plan() {
      row ??= computeRow('DISPLACEMENT', n);
      return planTask(summariseRowTask, [row], { seconds: rowSummarySeconds('DISPLACEMENT', n) });
    }
    return [`Summary of row ${n}`, plan];
  }),
  ...ofSets('Mixing time', [D(8, 9), D(18, 45), D(20_000, 12), nearTop(200, 6)], (set) =>
    planMixingTime(set, { epsilon: 0.05, lazy: true }, limits),
  ),
  ...ofSets('Exact variation', [D(8, 9), D(20, 55), D(20_000, 12), nearTop(200, 6)], (set) =>
    planExactVariation(set, { steps: [1000], lazy: true }, limits),
  ),
  // The set's size only scales the result, so any large number does for the time.
  ...ofSets('Simulated variation', [D(8, 9), D(100, 1600), D(20_000, 12), nearTop(500, 6)], (set) =>
    planSimulatedVariation(
      set,
      { steps: [100, 2000], lazy: true, runs: 500, seed: 1 },
      limits,
    ).withSize(10n ** 200n),
  ),
];
