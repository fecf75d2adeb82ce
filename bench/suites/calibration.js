// Whether p-values, intervals and stated errors hold as often as they claim.
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { blurs, lumpyTies } from '../../test/support/panels.js';
import { mean } from '../harness.js';
import { atMost, shareWithin } from '../report.js';

const kinds = Object.keys(blurs);
const nameOf = ({ judges, n, kind }) => `${judges} judges, ${n} items, ${kind}`;

/** Each cell has its own seeds, and is reported as soon as it is measured. */
async function measureAll(name, cells, report) {
  const waiting = cells.map((cell, id) => ({ ...cell, id }));
  const threads = Array.from({ length: availableParallelism() }, async () => {
    const worker = new Worker(new URL('../calibration/measures.js', import.meta.url));
    for (let cell; (cell = waiting.shift());) {
      worker.postMessage([name, cell]);
      report(cell, (await once(worker, 'message'))[0]);
    }
    await worker.terminate();
  });
  await Promise.all(threads);
}

/** A statistic has enough values if none near its quantiles has more than this share. */
const LUMPY = 0.015;

// prettier-ignore
const small = [[2, 3], [3, 10], [7, 6], [2, 50], [10, 20], [50, 3], [100, 10]];
// prettier-ignore
const large = [[5, 100], [2, 200], [30, 200], [1000, 50], [5000, 3], [5000, 10]];

export async function rejections() {
  const cells = [...small, ...large, [300, 200], [5000, 200]].flatMap(([judges, n]) =>
    kinds.map((kind) => ({
      judges,
      n,
      kind,
      count: Math.min(40_000, Math.max(2000, Math.round(4e8 / judges / n))),
    })),
  );
  await measureAll('rejections', cells, (cell, { share, lumpiness }) =>
    shareWithin(
      `Noise rejected at 0.05: ${nameOf(cell)}`,
      share,
      cell.count,
      lumpiness > LUMPY ? 0 : 0.035,
      0.06,
    ),
  );
}

export async function coverage() {
  const alphas = [0, 1, 3, 10];
  const cells = [
    ...[0, 3].map((alpha, i) => ({ judges: 5000, n: 200, kind: kinds[2 * i], alpha, count: 1000 })),
    // The large sizes take the kinds in turn.
    ...large.flatMap(([judges, n], i) =>
      alphas.map((alpha, j) => ({ judges, n, kind: kinds[(i + j) % 3], alpha, count: 4000 })),
    ),
    ...small.flatMap(([judges, n]) =>
      kinds.flatMap((kind) => alphas.map((alpha) => ({ judges, n, kind, alpha, count: 10_000 }))),
    ),
  ];
  await measureAll('coverage', cells, (cell, { share, lumpiness }) =>
    shareWithin(
      `Theta covered: ${nameOf(cell)}, alpha ${cell.alpha}`,
      share,
      cell.count,
      0.92,
      lumpiness > LUMPY ? 1 : 0.98,
    ),
  );
}

export async function places() {
  const [sizes, lengths] = [
    [2, 3, 5, 10, 30],
    [6, 20, 100],
  ];
  const cells = sizes.flatMap((judges) =>
    lengths.flatMap((n) =>
      kinds.flatMap((kind) =>
        [0, 1, 3, 10].map((alpha) => ({ judges, n, kind, alpha, count: 600 / n })),
      ),
    ),
  );
  const found = [];
  await measureAll('places', cells, (cell, shares) => found.push({ ...cell, ...shares }));
  for (const judges of sizes) {
    for (const n of lengths) {
      const own = found.filter((cell) => cell.judges === judges && cell.n === n);
      const [trusted, warned] = ['trusted', 'warned'].map((name) =>
        own.flatMap((cell) => cell[name]),
      );
      const name = `Places held: ${judges} judges, ${n} items`;
      console.log(`${name}, where the report warns: ${(100 * mean(warned)).toFixed(1)}%`);
      if (trusted.length > 0)
        shareWithin('  where it does not', mean(trusted), trusted.length * n, 0.92, 1);
    }
  }
}

export async function ties() {
  const shapes = Object.entries({ 'top 150 of 20,000': [[-150, 19_850]], ...lumpyTies });
  const cells = shapes.map(([name, shape]) => ({ name, shape, count: 100 }));
  await measureAll('misses', cells, ({ name }, found) => {
    const spread = Math.sqrt(mean(found.map(({ miss }) => miss ** 2)));
    atMost(`Simulated p-values miss by: ${name}`, spread, 1.2, 'stated errors');
    atMost(
      '  at worst',
      Math.max(...found.map(({ miss }) => Math.abs(miss))),
      4.5,
      'stated errors',
    );
    const largest = Math.max(...found.map(({ relativeError }) => relativeError));
    console.log(`  The largest stated error is ${(100 * largest).toFixed(1)}%.`);
  });
}
