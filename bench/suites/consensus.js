import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { munkres } from 'munkres';
import { rankings, sampleMallows } from '../../dist/index.js';
import { assign } from '../../dist/statistics/panels/assignment.js';
import { toRankingData } from '../../dist/statistics/panels/given.js';
import { panelOf, ranksOf } from '../../dist/statistics/panels/ranks.js';
import { simulate, studies } from '../../test/support/designs.js';
import { command, mean, scratch, seconds } from '../harness.js';
import { atMost, figure, withinB } from '../report.js';
import { fileOfVoters } from './reading.js';

const script = fileURLToPath(new URL('../scipy-assignment.py', import.meta.url));

/** Three seeds, from independent judges to close ones. */
const panels = (size, n) =>
  [0, 5, 50].map((alpha, seed) => sampleMallows({ n, alpha }, { size, seed }).members);

function commandOn(scores, ...flags) {
  const file = join(scratch, 'judges.csv');
  const header = `judge,${scores[0].map((_, i) => `item ${i + 1}`)}`;
  writeFileSync(file, [header, ...scores.map((row, j) => `${j + 1},${row}`)].join('\n'));
  return command(['consensus', file, ...flags]);
}

/** `consensus --intervals` resamples the places too, so theta alone takes a query. */
function thetaOf(scores) {
  const file = join(scratch, 'scores.json');
  writeFileSync(file, JSON.stringify({ scores }));
  const fields = 'agreement { pValue } consensus { ordering } concentration { theta }';
  const query = `query ($scores: [[Float]!]) { rankings(scores: $scores) { ${fields} } }`;
  return command(['query', query, '--variables', `@${file}`, '--db', join(scratch, 'theta.db')]);
}

/** The plain costs, Σ |rank − place|, which all three solvers get. */
function problemOf(scores) {
  const { n, doubled } = panelOf(ranksOf(toRankingData({ scores })));
  const costs = new Float64Array(n * n);
  for (let place = 0; place < n; place++)
    for (let at = 0; at < doubled.length; at++)
      costs[place * n + (at % n)] += Math.abs(doubled[at] / 2 - place - 1);
  return { rows: n, columns: n, costs };
}

/** NaN where no Python has scipy. */
function scipySeconds({ rows, costs }, optimum) {
  const file = join(scratch, 'costs');
  writeFileSync(file, costs);
  for (const python of ['python3', '/usr/bin/python3']) {
    const { status, stdout } = spawnSync(python, [script, file, rows], { encoding: 'utf8' });
    if (status !== 0) continue;
    const [time, total] = stdout.split(' ').map(Number);
    if (total !== optimum) throw new Error(`scipy finds ${total}, and Disarray ${optimum}.`);
    return time;
  }
  return NaN;
}

async function solvers(all, withMunkres) {
  const times = [];
  for (const problem of all.map(problemOf)) {
    const { rows: n, costs } = problem;
    let columnOf;
    const own = await seconds(() => ({ columnOf } = assign(problem)));
    const optimum = columnOf.reduce((sum, column, row) => sum + costs[row * n + column], 0);
    const matrix = Array.from({ length: n }, (_, row) => costs.subarray(row * n, (row + 1) * n));
    times.push([
      own,
      scipySeconds(problem, optimum),
      withMunkres ? await seconds(() => munkres(matrix)) : NaN,
    ]);
  }
  const [own, scipy, library] = [0, 1, 2].map((i) => mean(times.map((figures) => figures[i])));
  const others = `scipy ${figure(scipy)} s${withMunkres ? `, munkres ${figure(library)} s` : ''}`;
  atMost(`  The assignment, ${figure(own)} s, against ${others}`, own / scipy, 2, '×');
}

export async function consensus() {
  function report(work, runs, target) {
    const megabytes = Math.max(...runs.map((run) => run.megabytes));
    withinB(work, mean(runs.map((run) => run.seconds)), target, megabytes);
    return megabytes;
  }
  const plain = (scores) => commandOn(scores);
  const withEverything = (scores) => commandOn(scores, '--intervals');
  report('12 judges of 20 items, with everything', panels(12, 20).map(withEverything), 0.25);
  report('5,000 judges of 10 items, with everything', panels(5000, 10).map(withEverything), 0.6);
  const designs = [0, 0.02, 1].map(
    (gap, seed) => rankings(simulate(studies['many blocks of 4 from 60'], gap, seed)).givenRanks,
  );
  const asDesign = (ranks) => commandOn(ranks, '--missing', 'unseen');
  report('300 judges who each see 4 of 60 items', designs.map(asDesign), 1);
  const [many, long] = [panels(20, 1000), panels(4, 3000)];
  report('20 judges of 1,000 items, agreement and consensus', many.map(plain), 0.3);
  report('  with theta', many.map(thetaOf), 6);
  report('  with theta and the intervals of places', many.map(withEverything), 6);
  await solvers(many, true);
  atMost('  peak memory', report('4 judges of 3,000 items', long.map(plain), 2), 500, 'MB');
  await solvers(long, false);
  for (const form of ['a CSV of ranks', 'PrefLib']) {
    const run = command(['consensus', fileOfVoters(form, 300_000)]);
    report(`300,000 voters of 10 items, with agreement, from ${form}`, [run], 1);
  }
}
