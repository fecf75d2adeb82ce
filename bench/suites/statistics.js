import { Random } from '../../dist/combinatorics/sampling/random.js';
import { coldQuery, seconds, withServer } from '../harness.js';
import { atMost, withinB } from '../report.js';

const draws = (args, seed = 1) => `sample(seed: ${seed}, ${args}) { permutations { values } }`;
const set = (n, d, field) => `{ permutations(n: ${n}, d: ${d}) { ${field} } }`;
const mallows = (field) => `{ mallows(n: 1000, alpha: 3) { ${field} } }`;
const x = Array.from({ length: 1000 }, (_, i) => i);
const y = x.map((i) => (i * 379) % 1009);

const cases = [
  ['Estimate at n = 1,000', set(1000, 166_666, 'estimate { log10 }'), 0.05],
  ['Estimate at n = 10,000', set(10_000, 16_666_666, 'estimate { log10 }'), 2],
  ['Estimate at n = 50,000', set(50_000, 416_666_666, 'estimate { log10 }'), 5, 1],
  ['p-value at n = 1,000', `{ compareRankings(x: [${x}], y: [${y}]) { pValue } }`, 0.1],
  ['Mallows normaliser at n = 1,000', mallows('logNormalizer'), 0.02],
  ['1,000 Mallows draws at n = 1,000', mallows(draws('size: 1000')), 0.25],
];

const permutations = (n, d, size, method) => (seed) =>
  set(n, d, draws(`size: ${size}, method: ${method}`, seed));
const path = (n, area) => (seed) =>
  `{ motzkinPaths(n: ${n}, area: ${area}) { sample(size: 1, seed: ${seed}, method: TWO_STAGE) { paths { steps } } } }`;

const SEEDS = 10;
/** The number of tries is random, so each time is a mean over seeds, each on a new server. */
const seededCases = [
  ['100 tilted draws at n = 1,000, d = 166,666', permutations(1000, 166_666, 100, 'TILTED'), 2],
  ['One tilted draw at n = 5,000, d = 2,000,000', permutations(5000, 2e6, 1, 'TILTED'), 2],
  [
    '100 two-stage draws at n = 1,000, d = 166,666',
    permutations(1000, 166_666, 100, 'TWO_STAGE'),
    0.1,
  ],
  ['One two-stage path at n = 5,000, area 600,000', path(5000, 600_000), 0.15],
  [
    '20 two-stage draws at n = 10,000, d = 16,666,666',
    permutations(10_000, 16_666_666, 20, 'TWO_STAGE'),
    1,
  ],
  [
    'The first two-stage draw at n = 50,000, d = 416,666,666',
    permutations(50_000, 416_666_666, 1, 'TWO_STAGE'),
    8,
  ],
];

/** The mean time over ten surveys, from independent answers to nearly equal ones. */
async function surveySeconds({ ask }, n, points) {
  const surveys = 10;
  const query =
    'query ($x: [Float!]!, $y: [Float!]!) { compareRankings(x: $x, y: $y) { significance { pValue } } }';
  let total = 0;
  for (let seed = 0; seed < surveys; seed++) {
    const random = Random.forDraw(seed, 0);
    const x = Array.from({ length: n }, () => random.below(points));
    const y = x.map((value) => (random.below(surveys) < seed ? value : random.below(points)));
    total += await seconds(() => ask(query, { x, y }));
  }
  return total / surveys;
}

export async function statistics() {
  for (const [n, target] of [
    [1000, 0.5],
    [10_000, 4],
  ]) {
    const time = await withServer((server) => surveySeconds(server, n, 5));
    withinB(`p-value on a five-point scale, n = ${n}`, time, target);
  }
  const peaks = [];
  for (const [work, query, target, runs] of cases) {
    const [time, memory] = await coldQuery(query, runs);
    withinB(work, time, target, memory);
    peaks.push(memory);
  }
  for (const [work, queryOf, target] of seededCases) {
    let total = 0;
    for (let seed = 1; seed <= SEEDS; seed++) {
      const [time, memory] = await coldQuery(queryOf(seed), 1);
      total += time;
      peaks.push(memory);
    }
    withinB(work, total / SEEDS, target, Math.max(...peaks.slice(-SEEDS)));
  }
  atMost('Peak memory in any of these', Math.max(...peaks), 600, 'MB');
}
