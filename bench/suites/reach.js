import { faultOfRow, probesFor } from '../../dist/combinatorics/counting/probe.js';
import { resolveLimits } from '../../dist/compute/limits.js';
import { Pool } from '../../dist/compute/pool/pool.js';
import { computeRows } from '../../dist/compute/growth/compute-rows.js';
import { baseline } from '../baseline.js';
import { cold, coldQuery, grow, median, percentile, seconds, startGrowth } from '../harness.js';
import { atMost, fasterThan, withinB } from '../report.js';

async function rowsTo200(kind) {
  const limits = resolveLimits();
  const pool = new Pool(limits);
  const request = { kind, fromRow: 0, toRow: 200, signal: new AbortController().signal };
  const rows = [];
  const time = await seconds(async () => {
    for await (const { row } of computeRows({ pool, limits }, request)) rows.push(row);
  });
  await pool.close();
  return { time, rows };
}

/** Every value as a binary integer, checked. Includes starting the threads. */
async function unstoredRows(kind) {
  const runs = [];
  while (runs.length < 3) runs.push((await rowsTo200(kind)).time);
  return median(runs);
}

async function checkSeconds(kind = 'DISPLACEMENT') {
  const { rows } = await rowsTo200(kind);
  return seconds(() => probesFor(kind, 200).map((probe, n) => faultOfRow(kind, n, rows[n], probe)));
}

const storedRows = (toRow, runs, flags) =>
  cold(
    async ({ ask, megabytes }) => {
      const time = await seconds(() => grow(ask, toRow));
      return [time, megabytes()];
    },
    runs,
    flags,
  );

const count = (n, d) => `{ permutations(n: ${n}, d: ${d}) { count } }`;
const row = (n) => `{ triangle(kind: DISPLACEMENT) { row(n: ${n}) { sum } } }`;

export async function reach() {
  fasterThan('Rows 0..200 of D, not stored', await unstoredRows('DISPLACEMENT'), baseline(), 3);
  const [stored, storedMemory] = await storedRows(200);
  fasterThan('Rows 0..200 of D, stored and checked', stored, baseline(), 3, storedMemory);
  atMost(
    '  the checks alone, on one thread, as a share of that',
    (100 * (await checkSeconds())) / stored,
    15,
    '%',
  );
  fasterThan('Rows 0..200 of M, not stored', await unstoredRows('MOTZKIN_AREA'), baseline('M'), 5);
  const [shortTime, shortMemory] = await coldQuery(count(200, 6666));
  fasterThan('Cold count D(200, 6666)', shortTime, baseline(), 25, shortMemory);
  for (const [n, d, target] of [
    [500, 41_666, 0.8],
    [700, 81_666, 3.8],
    [1000, 240_000, 0.7],
  ]) {
    const [time, memory] = await coldQuery(count(n, d), 1);
    withinB(`Cold count D(${n}, ${d})`, time, target, memory);
  }

  const [longTime, longMemory] = await storedRows(400, 1, ['--stored-row', '400']);
  withinB('Rows 0..400 of D, stored', longTime, 9);
  atMost('  peak memory', longMemory, 900, 'MB');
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
