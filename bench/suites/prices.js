// Compares each price with the real time of its work, and names the constants that make up the price.
// Real time is this process's CPU time, so other load on the machine hardly changes it.
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { pino } from 'pino';
import { rowLength } from '../../dist/combinatorics/weighting.js';
import { growthSeconds, storedSumSeconds } from '../../dist/compute/costs/rows.js';
import { Pool } from '../../dist/compute/pool/pool.js';
import { TableCache } from '../../dist/compute/pool/table-cache.js';
import { runOnPool } from '../../dist/compute/run/on-pool.js';
import { totalSeconds } from '../../dist/compute/run/plan.js';
import { findTask } from '../../dist/compute/tasks/all.js';
import { Service } from '../../dist/triangles/service.js';
import { median, scratch } from '../harness.js';
import { cases, limits } from '../prices/cases.js';
import { mainConstants } from '../prices/constants.js';
import { rankingCases } from '../prices/rankings.js';
import { atMost, figure } from '../report.js';

const signal = new AbortController().signal;

/** PRICES in the environment chooses cases by a regular expression. */
const isChosen = (name) => new RegExp(process.env.PRICES ?? '').test(name);

async function cpuSeconds(action) {
  const before = process.cpuUsage();
  await action();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

/** The median of up to 25 measures, or of as many as fill a third of a second. */
async function typical(measure) {
  const times = [await measure()];
  for (let sum = 0; times.length < 25 && sum < 0.3; sum += times.at(-1))
    times.push(await measure());
  // The first pays for compiling the code.
  return median(times.slice(1));
}

async function roundTripSeconds() {
  const pool = new Pool(limits);
  const trips = async () => {
    for (let i = 0; i < 500; i++) await pool.run('countSequences', [0, 0], { signal, seconds: 0 });
  };
  const seconds = await typical(() => cpuSeconds(trips));
  await pool.close();
  return seconds / 500;
}

/** Runs the tasks in this thread, so that each run has warm code and no cached table. */
async function realSeconds(makePlan, roundTrip) {
  const tables = new TableCache(limits.tableMegabytes * 2 ** 20);
  let trips = 0;
  async function run(name, args) {
    trips++;
    return structuredClone(findTask(name).perform(tables, ...structuredClone(args)));
  }
  const plan = makePlan();
  const seconds = await cpuSeconds(() => runOnPool({ limits, pool: { run } }, plan, signal));
  return seconds + trips * roundTrip;
}

function verdictOn(ratio) {
  if (ratio < 1) return 'too low';
  return ratio > 5 ? 'too high' : 'near';
}

/** A price of 1 to 5 times the real time is an aim and no target, since machines differ. */
function compare(name, price, real) {
  const ratio = price() / real;
  const measured = `${figure(1000 * real)} ms, priced ${figure(ratio)}×`;
  const causes = mainConstants(price).map(
    (main) => `${main.name} ${Math.round(100 * main.share)}%`,
  );
  console.log(
    `${name.padEnd(62)} ${measured.padEnd(30)} ${verdictOn(ratio).padEnd(9)} ${causes.join(', ')}`,
  );
}

async function comparePlan(name, makePlan, roundTrip) {
  const real = await typical(() => realSeconds(makePlan, roundTrip));
  compare(name, () => totalSeconds(makePlan()), real);
}

/** Storing rows, and then adding up the first entry, and all entries, of the last of them. */
async function compareStore(kind, n) {
  const storing = `Storing rows 0..${n}, ${kind}`;
  const summing = (entries) => `Stored sum of ${entries} entries of row ${n}, ${kind}`;
  if (!isChosen(storing) && !isChosen(summing(1))) return;

  const file = join(mkdtempSync(join(scratch, 'db-')), 'bench.db');
  const service = await Service.open(file, limits, pino({ level: 'silent' }));
  await service.pool.warmUp();
  const triangle = service.triangles[kind];
  const real = await cpuSeconds(() => triangle.ensure(n, signal));
  compare(storing, () => growthSeconds(kind, n, limits.workers), real);
  for (const entries of [1, rowLength(n)]) {
    const sum = await typical(() => cpuSeconds(() => triangle.workToSum(n, entries).run(signal)));
    compare(summing(entries), () => storedSumSeconds(kind, n, entries), sum);
  }
  await service.close();
}

async function pricingSeconds(makePlan) {
  const tenTimes = () => {
    for (let i = 0; i < 10; i++) makePlan();
  };
  return (await typical(() => cpuSeconds(tenTimes))) / 10;
}

export async function prices() {
  const roundTrip = await roundTripSeconds();
  let slowest = { name: 'none', seconds: 0 };
  for (const [name, makePlan] of cases.filter(([name]) => isChosen(name))) {
    await comparePlan(name, makePlan, roundTrip);
    const seconds = await pricingSeconds(makePlan);
    if (seconds > slowest.seconds) slowest = { name, seconds };
  }
  // Pricing these takes a pass over the ranks, which is itself priced, so it has no target.
  for (const [name, makePlan] of rankingCases.filter(([name]) => isChosen(name))) {
    await comparePlan(name, makePlan, roundTrip);
  }
  for (const n of [10, 60, 150]) await compareStore('DISPLACEMENT', n);
  await compareStore('MOTZKIN_AREA', 150);
  atMost(`Slowest to price: ${slowest.name}`, 1000 * slowest.seconds, 1, 'ms');
}
