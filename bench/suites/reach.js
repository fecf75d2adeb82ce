import { resolveLimits } from '../../dist/compute/limits.js';
import { Pool } from '../../dist/compute/pool.js';
import { computeRows } from '../../dist/compute/rows.js';
import { baseline } from '../baseline.js';
import { cold, coldQuery, grow, median, percentile, seconds, startGrowth } from '../harness.js';
import { atMost, fasterThan, withinB } from '../report.js';

/** Every value as a binary integer, checked against its row's sum. Includes starting the threads. */
async function unstoredRows(kind) {
  const limits = resolveLimits();
  const runs = [];
  while (runs.length < 3) {
    const pool = new Pool(limits);
    const request = { kind, fromRow: 0, toRow: 200, signal: new AbortController().signal };
    const rows = [];
    runs.push(
      await seconds(async () => {
        for await (const row of computeRows({ pool, limits }, request)) rows.push(row);
      }),
    );
    await pool.close();
  }
  return median(runs);
}

const storedRows = (toRow, runs) =>
  cold(async ({ ask, megabytes }) => {
    const time = await seconds(() => grow(ask, toRow));
    return [time, megabytes()];
  }, runs);

const count = (n, d) => `{ permutations(n: ${n}, d: ${d}) { count } }`;
const row = (n) => `{ triangle(kind: DISPLACEMENT) { row(n: ${n}) { sum } } }`;

export async function reach() {
  fasterThan('Rows 0..200 of D, not stored', await unstoredRows('DISPLACEMENT'), baseline(), 3);
  fasterThan('Rows 0..200 of D, stored', (await storedRows(200))[0], baseline(), 1.5);
  fasterThan('Rows 0..200 of M, not stored', await unstoredRows('MOTZKIN_AREA'), baseline('M'), 3);
  fasterThan('Cold count D(200, 6666)', (await coldQuery(count(200, 6666)))[0], baseline(), 15);
  withinB('Cold count D(500, 41666)', (await coldQuery(count(500, 41666), 1))[0], 8);

  const [time, memory] = await storedRows(300, 1);
  fasterThan('Rows 0..300 of D, stored', time, baseline('D', 300), 1);
  atMost('  peak memory', memory, 1200, 'MB');

  const [once] = await coldQuery(row(150));
  const [oneByOne] = await cold(async ({ ask }) => [
    await seconds(async () => {
      for (let n = 1; n <= 150; n++) await ask(row(n));
    }),
  ]);
  atMost('Rows 1..150 one by one, against 150 at once', oneByOne / once, 4, '×');

  const [slowest] = await cold(async ({ ask }) => {
    await ask(row(100));
    const times = [];
    for (const isRunning = await startGrowth(ask, 300); await isRunning();) {
      times.push(await seconds(() => ask(count(50 + (times.length % 51), times.length % 600))));
    }
    return [percentile(times, 0.99)];
  }, 1);
  atMost('Stored count while a job runs, 99th percentile', 1000 * slowest, 100, 'ms');
}
