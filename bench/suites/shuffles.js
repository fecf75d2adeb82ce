// Shuffles in the library and on the command line, beside `shuf` and a plain Fisher–Yates shuffle.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from '../../dist/combinatorics/integers.js';
import { shuffle } from '../../dist/index.js';
import { command, mean, scratch, seconds } from '../harness.js';
import { atMost, figure, withinB } from '../report.js';

const LINES = 1_000_000;
const SEEDS = [1, 2, 3];

const show = (work, time) => console.log(`${work.padEnd(62)} ${figure(time)} s`);

function plainFisherYates(items) {
  const result = [...items];
  for (let end = result.length - 1; end > 0; end--) {
    const place = Math.floor(Math.random() * (end + 1));
    [result[end], result[place]] = [result[place], result[end]];
  }
  return result;
}

async function inLibrary() {
  const cards = range(0, 52);
  const often = (action) => seconds(() => range(0, 10_000).forEach((seed) => action(seed)));
  const time = await often((seed) => shuffle(cards, { disorder: 0.5, seed }));
  withinB('52 items at the disorder 0.5, 10,000 times', time, 0.5);
  show('  a plain Fisher–Yates shuffle', await often(() => plainFisherYates(cards)));

  const keys = range(0, LINES);
  show('A million items with no condition, in the library', await seconds(() => shuffle(keys)));
  show('  a plain Fisher–Yates shuffle', await seconds(() => plainFisherYates(keys)));
}

async function withShuf(file) {
  let status;
  const time = await seconds(() => ({ status } = spawnSync('shuf', [file], { stdio: 'ignore' })));
  if (status === 0) show('A million lines, by shuf', time);
}

const flagsAndTargets = [
  ['', 0.3],
  ['--max-move 10', 1],
  ['--total-displacement 1e8', 1],
  ['--max-move 1', 2],
  ['--max-move 100000', 2],
  ['--max-move 999998', 2],
  ['--total-displacement 1000', 2],
  ['--disorder 0.1', 2],
  ['--disorder 0.5', 2],
  ['--disorder 1', 2],
  ['--derangement --max-move 2', 3],
  ['--derangement --max-move 10', 3],
  ['--derangement --max-move 300000', 3],
  ['--derangement --total-displacement 2e6', 3],
  ['--derangement --disorder 0.5', 3],
  ['--derangement --disorder 1', 3],
];

export async function shuffles() {
  await inLibrary();
  const file = join(scratch, 'lines.txt');
  writeFileSync(file, range(0, LINES).join('\n'));
  await withShuf(file);

  let peak = 0;
  for (const [flags, target] of flagsAndTargets) {
    const args = ['shuffle', file, ...flags.split(' ').filter(Boolean)];
    const runs = SEEDS.map((seed) => command([...args, '--seed', String(seed)]));
    const megabytes = Math.max(...runs.map((run) => run.megabytes));
    withinB(`A million lines ${flags}`, mean(runs.map((run) => run.seconds)), target, megabytes);
    peak = Math.max(peak, megabytes);
  }
  atMost('Peak memory in any of these', peak, 500, 'MB');
}
