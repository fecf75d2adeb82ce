import { expect, it } from 'vitest';
import { testRankings } from '../../src/index.js';
import { displacement, upTo } from '../support/naive.js';
import { startServer } from '../support/server.js';

const server = await startServer();

it('estimates a count that it refuses, and says so', async () => {
  const set = 'permutations(n: 1000, d: 166666)';
  expect((await server.error(`{ ${set} { count } }`)).message).toContain('`estimate`');
  expect(
    await server.data(
      `{ ${set} { estimate { scientific } } motzkinPaths(n: 3, area: 3) { estimate { log10 } } }`,
    ),
  ).toEqual({
    permutations: { estimate: { scientific: expect.stringMatching(/^4\.8114484\d{3}e\+2563$/) } },
    motzkinPaths: { estimate: null },
  });
});

it.each([
  [100, 1666, 'EXACT'],
  [2000, 20, 'EXACT'],
  [200, 6666, 'TILTED'],
  [50_000, 2000, 'TILTED'],
])(
  'chooses for D(%i,%i) the method %s, which repeats the sample',
  { tags: 'slow' },
  async (n, d, method) => {
    const draw = async (args) =>
      (
        await server.data(
          `{ permutations(n: ${n}, d: ${d}) { sample(${args}) { method seed permutations { values } } } }`,
        )
      ).permutations.sample;
    const sample = await draw('size: 2');
    expect([sample.method, displacement(sample.permutations[1].values)]).toEqual([method, 2 * d]);
    expect(await draw(`size: 2, seed: ${sample.seed}, method: ${method}`)).toEqual(sample);
  },
);

it('tests rankings and orderings', async () => {
  const fields = `{ n distance expectedDistance hasTies pValue log10PValue
    against: pValue(alternative: DISAGREEMENT) either: pValue(alternative: TWO_SIDED) }`;
  const data = await server.data(`{ compareRankings(x: [0.1, 5, 7.5, 9], y: [2, 1, 3, 4]) ${fields}
    compareOrderings(x: ["a", "b", "c", "d"], y: ["b", "a", "c", "d"]) ${fields} }`);
  const test = {
    n: 4,
    distance: 2,
    expectedDistance: 5,
    hasTies: false,
    pValue: 4 / 24,
    log10PValue: Math.log10(4 / 24),
    against: 23 / 24,
    either: 8 / 24,
  };
  expect(data).toEqual({ compareRankings: test, compareOrderings: test });
});

it(
  'tests 10,000 items, and refuses only the p-value of too many with ties',
  { tags: 'slow' },
  async () => {
    const query = (fields) =>
      `query ($x: [Float!]!, $y: [Float!]!) { compareRankings(x: $x, y: $y) { ${fields} } }`;
    const x = upTo(9999);
    const { compareRankings } = await server.data(query('distance pValue'), {
      x,
      y: x.map((i) => (i * 3779) % 10_007),
    });
    // The normal approximation is good to about 1/√n here.
    const z = (compareRankings.distance - (1e8 - 1) / 3) / Math.sqrt(2e12 / 45);
    expect(Math.abs(compareRankings.pValue - 1 / (1 + Math.exp(-1.702 * z)))).toBeLessThan(0.015);

    const tied = { x: upTo(300).with(1, 0), y: upTo(300) };
    expect(await server.data(query('distance hasTies'), tied)).toEqual({
      compareRankings: { distance: 1, hasTies: true },
    });
    expect(await server.error(query('pValue'), tied)).toEqual({
      code: 'LIMIT_EXCEEDED',
      message: expect.stringContaining('have ties'),
    });
  },
);

it('fits a Mallows model and draws around its centre', async () => {
  const { fitted, tight, empty } = await server.data(`{
    fitted: mallows(n: 150, expectedDistance: 1941.2991359017194) { alpha logNormalizer }
    tight: mallows(n: 3, theta: 1000) { variance sample(center: [2, 3, 1]) { method permutations { values } } }
    empty: mallows(n: 0, alpha: 1) { logNormalizer sample { permutations { values } } } }`);
  expect(fitted).toEqual({
    alpha: expect.closeTo(10, 9),
    logNormalizer: expect.closeTo(347.4175073059594, 8),
  });
  expect(tight).toEqual({
    variance: 0,
    sample: { method: 'TILTED', permutations: [{ values: [2, 3, 1] }] },
  });
  expect(empty).toEqual({ logNormalizer: 0, sample: { permutations: [{ values: [] }] } });
});

it.each([
  ['compareRankings(x: [1, 2], y: [1]) { n }', 'item 2 has none in y'],
  ['compareRankings(x: [], y: []) { n }', 'x must have at least one item'],
  ['compareOrderings(x: ["a", "b", "a"], y: ["a"]) { n }', '"a" at positions 1 and 3'],
  ['compareOrderings(x: ["a", "b"], y: ["a", "c"]) { n }', '"c" is only in y'],
  ['compareOrderings(x: ["a", "b"], y: ["a"]) { n }', '"b" is only in x'],
  ['mallows(n: 5) { n }', 'exactly one of theta, alpha and expectedDistance'],
  ['mallows(n: -1, theta: 1) { n }', 'n must be'],
  ['mallows(n: 5, expectedDistance: 0) { n }', 'above 0 and below 12 for n = 5, but got 0'],
  ['mallows(n: 5, expectedDistance: 12) { n }', 'no finite theta'],
  ['mallows(n: 5, theta: -1e308) { n }', 'theta must keep'],
  [
    'mallows(n: 3, theta: 1) { sample(center: [1, 2]) { seed } }',
    'center must rank all n = 3 items',
  ],
  [
    'mallows(n: 3, theta: 1) { sample(center: [1, 2, 2]) { seed } }',
    'center must hold each of 1..3 once',
  ],
])('%s is BAD_USER_INPUT', async (field, message) => {
  expect(await server.error(`{ ${field} }`)).toEqual({
    code: 'BAD_USER_INPUT',
    message: expect.stringContaining(message),
  });
});

it('tests a survey of any size, and says how', { tags: 'slow' }, async () => {
  const [x, y] = [
    upTo(999).map((i) => i % 5),
    upTo(999).map((i) => (i % 7 ? (i >> 3) % 5 : i % 5)),
  ];
  const { compareRankings } = await server.data(
    `query ($x: [Float!]!, $y: [Float!]!) { compareRankings(x: $x, y: $y) {
      distance coefficient significance(seed: 3) { method pValue log10PValue relativeStandardError }
      distribution { method mean variance maximum criticalValue } } }`,
    { x, y },
  );
  const { distance, coefficient, significance, distribution } = testRankings(x, y, { seed: 3 });
  const { method, mean, variance, maximum } = distribution;
  expect(significance.method).toBe('SIMULATED');
  expect(compareRankings).toEqual({
    ...{ distance, coefficient, significance },
    distribution: { method, mean, variance, maximum, criticalValue: distribution.criticalValue() },
  });
});

it('gives the critical values that exact integers give', async () => {
  const levels = [0.1, 0.05, 0.01, 0.001].map(
    (level, i) => `a${i}: criticalValue(level: ${level})`,
  );
  for (const [n, ...values] of [
    [4, 0, 0, null, null],
    [7, 8, 6, 4, 0],
    [10, 22, 18, 14, 10],
    [20, 106, 98, 86, 70],
    [50, 734, 706, 654, 596],
  ]) {
    const data = await server.data(`{ footruleDistribution(n: ${n}) { ${levels} } }`);
    expect(Object.values(data.footruleDistribution)).toEqual(values);
  }
});

it.each([
  ['footruleDistribution(n: 0) { mean }', 'n must be'],
  ['footruleDistribution(n: 5) { criticalValue(level: 5) }', 'level must be'],
  ['footruleDistribution(n: 5) { criticalValue(alternative: TWO_SIDED) }', 'half the level, 0.025'],
  [
    'compareRankings(x: [1, 7], y: [1, 2], asRanks: true) { significance { pValue } }',
    '7 at position 2',
  ],
  [
    'compareRankings(x: [1, 1e300, -4], y: [1, 1, 2], asRanks: true) { significance { pValue } }',
    'position 2',
  ],
  ['compareRankings(x: [1], y: [1, 2]) { significance { pValue } }', 'same length'],
])('refuses %s', async (field, words) => {
  expect(await server.error(`{ ${field} }`)).toEqual({
    code: 'BAD_USER_INPUT',
    message: expect.stringContaining(words),
  });
});
