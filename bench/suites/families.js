// The families of permutations against D, and the counts by a second statistic.
import { cold, coldQuery, grow, seconds } from '../harness.js';
import { atMost, figure, withinB } from '../report.js';

const FAMILIES = ['DERANGEMENTS', 'INVOLUTIONS', 'CYCLIC', 'AVOIDING_321'];

const storing = (kind) => cold(async ({ ask }) => [await seconds(() => grow(ask, 200, kind))]);
const counting = (family) =>
  coldQuery(`{ permutations(n: 500, d: 20000, family: ${family}) { count } }`);

async function againstD(work, measure, nameOfD, target) {
  const [ofD] = await measure(nameOfD);
  for (const family of FAMILIES) {
    const [own] = await measure(family);
    atMost(`${work}, ${family}, ${figure(own)} s`, own / ofD, target, '× D');
  }
}

export async function families() {
  await againstD('Rows 0..200', storing, 'DISPLACEMENT', 1.5);
  await againstD('Count (500, 20000)', counting, 'ALL', 3);
  const splits = [
    ['FIXED_POINTS', 100, 1666, 1],
    ['CYCLES', 100, 1666, 1],
    ['INVERSIONS', 60, 600, 0.5],
  ];
  for (const [statistic, n, d, target] of splits) {
    const [time, megabytes] = await coldQuery(
      `{ permutations(n: ${n}, d: ${d}) { countsBy(statistic: ${statistic}) } }`,
    );
    withinB(`D(${n}, ${d}) by ${statistic}`, time, target, megabytes);
  }
}
