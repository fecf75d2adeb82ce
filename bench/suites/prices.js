// Estimated over real time. Real time is this process's CPU time, so other load hardly changes it.
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { pino } from 'pino';
import { resolveLimits } from '../../dist/compute/limits.js';
import { Pool } from '../../dist/compute/pool.js';
import { TableCache } from '../../dist/compute/table-cache.js';
import { createTasks } from '../../dist/compute/tasks.js';
import { Service } from '../../dist/triangles/service.js';
import { median, scratch } from '../harness.js';
import { cases } from '../prices/cases.js';
import { rankingCases } from '../prices/rankings.js';
import { atMost, figure } from '../report.js';

const limits = resolveLimits({ workers: 1 });
const signal = new AbortController().signal;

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
async function realSeconds(makeWork, roundTrip) {
  const tasks = createTasks(new TableCache(limits.tableMegabytes * 2 ** 20));
  let trips = 0;
  async function run(name, args) {
    trips++;
    return structuredClone(tasks[name](...structuredClone(args)));
  }
  const work = makeWork({ limits, pool: { run } });
  return (await cpuSeconds(() => work.run(signal))) + trips * roundTrip;
}

/** An estimate is an aim and no target: it is fixed, while machines differ. */
function compare(name, estimated, real) {
  const ratio = estimated / real;
  const verdict = ratio < 1 ? 'too low' : ratio > 5 ? 'too high' : 'near';
  const measured = `${figure(1000 * real)} ms, priced ${figure(ratio)}×`;
  console.log(`${name.padEnd(62)} ${measured.padEnd(30)} ${'aim 1 to 5'.padEnd(16)} ${verdict}`);
}

async function growth(kind, toRow) {
  const file = join(mkdtempSync(join(scratch, 'db-')), 'bench.db');
  const service = await Service.open(file, limits, pino({ level: 'silent' }));
  await service.pool.warmUp();
  const triangle = service.triangles[kind];
  const estimated = triangle.storing(toRow).seconds;
  const real = await cpuSeconds(() => triangle.ensure(toRow, signal));
  await service.close();
  compare(`Storing rows 0..${toRow}, ${kind}`, estimated, real);
}

/** PRICES in the environment chooses cases by a regular expression. */
const isChosen = ([name]) => new RegExp(process.env.PRICES ?? '').test(name);

export async function prices() {
  const roundTrip = await roundTripSeconds();
  let slowest = { seconds: 0 };
  for (const [name, makeWork] of cases.filter(isChosen)) {
    const real = await typical(() => realSeconds(makeWork, roundTrip));
    compare(name, makeWork({ limits }).seconds, real);
    const price = () => {
      for (let i = 0; i < 10; i++) makeWork({ limits });
    };
    const seconds = (await typical(() => cpuSeconds(price))) / 10;
    if (seconds > slowest.seconds) slowest = { name, seconds };
  }
  // Their pricing takes a pass over the ranks, and is itself priced.
  for (const [name, makeWork] of rankingCases.filter(isChosen))
    compare(
      name,
      makeWork({ limits }).seconds,
      await typical(() => realSeconds(makeWork, roundTrip)),
    );
  for (const toRow of [10, 60, 150]) await growth('DISPLACEMENT', toRow);
  await growth('MOTZKIN_AREA', 150);
  atMost(`Slowest to price: ${slowest.name}`, 1000 * slowest.seconds, 1, 'ms');
}
