// Each kind of work at small, large and lopsided arguments: [name, compute => Work].
import { termsOf } from '../../dist/combinatorics/counting/line.js';
import { spanOf } from '../../dist/combinatorics/counting/span.js';
import { range } from '../../dist/combinatorics/integers.js';
import { chooseSource, mallowsSource } from '../../dist/combinatorics/sampling/source.js';
import { isEmpty, maxArea, nameOf } from '../../dist/combinatorics/weighting.js';
import { decimalSeconds } from '../../dist/compute/decimals.js';
import {
  computeAtMost,
  computeEntry,
  findClosedForm,
  routeWork,
} from '../../dist/compute/entries.js';
import { compareLists, testOf } from '../../dist/compute/footrule.js';
import { listMembers } from '../../dist/compute/members.js';
import { findMixingTime, findVariation } from '../../dist/compute/mixing.js';
import { workOf } from '../../dist/compute/plans.js';
import { chooseRoute } from '../../dist/compute/routes.js';
import { drawSample } from '../../dist/compute/sampling.js';
import { countSequences, listSequences, weighSequence } from '../../dist/compute/sequences.js';
import { estimateCount, solveMallows } from '../../dist/compute/statistics.js';
import { countByHeight } from '../../dist/compute/top-down.js';
import { noWork, task } from '../../dist/compute/work.js';
import { compareScores } from '../../dist/statistics/pairs/comparison.js';

const D = (n, area) => ({ kind: 'DISPLACEMENT', n, area });
const M = (n, area) => ({ kind: 'MOTZKIN_AREA', n, area });
const nearTop = (n, deficit) => D(n, maxArea(n) - deficit);

const ofSets = (name, sets, work) =>
  sets.map((set) => [`${name}, ${nameOf(set)}`, (compute) => work(compute, set)]);

const samples = (name, size, options, sets) =>
  ofSets(`${name} sample of ${size}`, sets, (compute, set) =>
    drawSample(compute, chooseSource(set, options), { size, seed: 1 }),
  );

/** Scores in a scattered order, of which so many differ. */
const scores = (n, distinct, stride) => range(0, n).map((i) => ((i * stride) % n) % distinct);

function decimals([values, bits]) {
  const packed = { width: bits / 8, bytes: new Uint8Array((values * bits) / 8).fill(171) };
  const estimate = { seconds: decimalSeconds(values, bits) };
  return [`Decimals, ${values} of ${bits} bits`, (c) => task(c, 'decimals', [packed], estimate)];
}

function pValues([n, inX, inY]) {
  const comparison = compareScores(scores(n, inX, 1), scores(n, inY, 37));
  return [
    `p-values, ${n} items with ${inX} and ${inY} values`,
    (c) => workOf(c, testOf(comparison).distribution.significance(comparison.distance, 0)),
  ];
}

function ranking([name, n]) {
  const as = name === 'compareOrders' ? String : Number;
  const lists = [1, 37].map((stride) => scores(n, n, stride).map(as));
  return [`${name}, ${n} items`, (c) => compareLists(c, name, lists)];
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
    computeEntry,
  ),
  ...ofSets(
    'Count up to',
    [D(160, 20), D(250, 7800), M(250, 9000), nearTop(2000, 20)],
    computeAtMost,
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
    const spans = termsOf('DISPLACEMENT', line)
      .filter((set) => !isEmpty(set))
      .map(spanOf);
    const route = chooseRoute('DISPLACEMENT', spans, 1);
    return [`Line ${Object.entries(line).join(' ')}`, (c) => routeWork(c, route)];
  }),
  ...[5, 40, 150].map((k) => [
    `Closed form, k = ${k}`,
    (c) => findClosedForm(c, 'DISPLACEMENT', k),
  ]),
  ...[
    [200, 128],
    [5000, 1024],
    [2, 400_000],
  ].map(decimals),
  ...ofSets(
    'Counts by height',
    [D(12, 18), D(50, 400), D(2000, 40), nearTop(200, 20)],
    countByHeight,
  ),
  ...ofSets(
    '100 members',
    [D(10, 12), D(80, 1000), M(80, 500), D(5000, 5), D(5000, 0), nearTop(1000, 5)],
    (compute, set) => listMembers(compute, set, 0n, 100),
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
    [`Mallows model, n = ${n}, theta = ${theta}`, (c) => solveMallows(c, { n, theta })],
    [
      `Mallows sample of 50, n = ${n}, theta = ${theta}`,
      (c) => drawSample(c, mallowsSource({ n, theta }), { size: 50, seed: 1 }),
    ],
  ]),
  ...[
    [20, 50],
    [3000, 2e6],
    [30_000, 100],
    [10_000, 49_999_000],
  ].map(([n, expectedDistance]) => [
    `Mallows fit, n = ${n}, distance ${expectedDistance}`,
    (c) => solveMallows(c, { n, expectedDistance }),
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
    estimateCount,
  ),
  ...[
    ['compareScores', 20],
    ['compareScores', 50_000],
    ['compareOrders', 50_000],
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
    (c, set) => listSequences(c, set, 1000),
  ),
  ...ofSets(
    'Count of sequences',
    [D(20, 50), D(200, 5000), D(30_000, 500), nearTop(30_000, 500)],
    countSequences,
  ),
  ...Object.entries(sequences).flatMap(([shape, blocks]) => [
    [`P(a), ${shape}`, (c) => weighSequence(c, 'memberCount', 'DISPLACEMENT', blocks)],
    [`m(a), ${shape}`, (c) => weighSequence(c, 'memberCount', 'MOTZKIN_AREA', blocks)],
    [`perm(a), ${shape}`, (c) => weighSequence(c, 'pathWeight', 'DISPLACEMENT', blocks)],
    [
      `Sample of 20 of a sequence, ${shape}`,
      (c) =>
        drawSample(c, { from: 'sequence', kind: 'DISPLACEMENT', blocks }, { size: 20, seed: 1 }),
    ],
  ]),
  ...ofSets('Mixing time', [D(8, 9), D(18, 45), D(20_000, 12), nearTop(200, 6)], (c, set) =>
    findMixingTime(c, set, { epsilon: 0.05, lazy: true }),
  ),
  ...ofSets('Exact variation', [D(8, 9), D(20, 55), D(20_000, 12), nearTop(200, 6)], (c, set) =>
    findVariation(c, set, { steps: [1000], lazy: true }),
  ),
  // The set's size only scales the result, so any large number does for the time.
  ...ofSets(
    'Simulated variation',
    [D(8, 9), D(100, 1600), D(20_000, 12), nearTop(500, 6)],
    (c, set) =>
      findVariation(
        c,
        set,
        { steps: [100, 2000], lazy: true, runs: 500, seed: 1 },
        noWork(10n ** 200n),
      ),
  ),
];
