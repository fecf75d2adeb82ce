// npm run bench:mixing. The paper's table of mixing times, by exact evolution.
import { exactVariation, mixingTime } from '../dist/combinatorics/sampling/mixing.js';
import { transitionsOf } from '../dist/combinatorics/sampling/transitions.js';
import { uncached } from '../dist/combinatorics/tables.js';

/** n, area, and the simulated mixing time that the paper gives for ε = 0.05. */
const published = [
  [8, 9, 400],
  [12, 25, 1200],
  [14, 36, 1700],
  [16, 49, 2350],
  [18, 64, 3200],
  [20, 81, 4250],
  [25, 144, 8900],
  [30, 196, 14_300],
  [35, 289, 23_350],
  [40, 361, 33_600],
];

/** The slope of the least-squares line through (ln n, ln steps). */
function exponent(rows, column) {
  const mean = (of) => rows.reduce((sum, row) => sum + of(row), 0) / rows.length;
  const [x, y] = [(row) => Math.log(row.n), (row) => Math.log(row[column])];
  const covariance = (a, b) => mean((row) => a(row) * b(row)) - mean(a) * mean(b);
  return (covariance(x, y) / covariance(x, x)).toFixed(2);
}

const rows = published.map(([n, area, paper]) => {
  console.error(`S(${n},${area})`);
  const set = { kind: 'DISPLACEMENT', n, area };
  const transitions = transitionsOf(set);
  const time = (lazy) => mixingTime(set, 0.05, lazy, { get: () => transitions });
  const [eager, lazy] = [time(false), time(true)];
  const perCube = Number((lazy / n ** 3).toFixed(2));
  return {
    n,
    area,
    states: transitions.stationary.length,
    paper,
    'not lazy': eager,
    lazy,
    'lazy/n³': perCube,
  };
});
console.table(rows);
for (const least of [8, 20]) {
  const fits = ['paper', 'not lazy', 'lazy'].map(
    (column) =>
      `${column} ${exponent(
        rows.filter(({ n }) => n >= least),
        column,
      )}`,
  );
  console.log(`Fitted exponent for n ≥ ${least}: ${fits.join(', ')}`);
}

console.log('\nThe greatest distance from stationary after the default 4n³ steps, over all areas:');
console.table(
  Array.from({ length: 16 }, (_, i) => i + 3).map((n) => {
    const worst = (kind) => {
      const distanceAt = (_, area) =>
        exactVariation({ kind, n, area }, [4 * n ** 3], true, uncached)[0];
      return Number(
        Math.max(...Array.from({ length: Math.floor((n * n) / 4) + 1 }, distanceAt)).toPrecision(2),
      );
    };
    return { n, permutations: worst('DISPLACEMENT'), paths: worst('MOTZKIN_AREA') };
  }),
);
