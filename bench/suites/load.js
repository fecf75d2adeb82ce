import { setTimeout } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { samplePermutations, triangleRow } from '../../dist/index.js';
import { grow, median, percentile, seconds, startGrowth, withServer } from '../harness.js';
import { atLeast, atMost } from '../report.js';

const CLIENTS = 100;
const SECONDS = 30;
const COUNT = 'query ($d: Int!) { permutations(n: 100, d: $d) { count } }';
const VALUES = `query ($offset: Int!) {
  triangle(kind: DISPLACEMENT) { row(n: 100) { values(offset: $offset, limit: 20) } } }`;
const SAMPLE = `query ($seed: Int!) {
  permutations(n: 40, d: 250) { sample(size: 3, seed: $seed) { permutations { values } } } }`;

const aliases = Array.from(
  { length: 1000 },
  (_, i) => `a${i}: permutations(n: 500, d: ${40_000 + i}) { count }`,
);
const refused = {
  '1,000 aliased large counts': `{ ${aliases.join(' ')} }`,
  'samples within samples': `{ permutations(n: 20, d: 40) { sample(size: 10000) { permutations {
    path { samplePermutations(size: 10000) { permutations { values } } } } } } }`,
  'every value of 300 rows':
    '{ triangle(kind: DISPLACEMENT) { rows(first: 301) { nodes { values } } } }',
  '100,000 open braces': '{ a '.repeat(100_000),
};
const isRefusal = ({ errors }) => errors?.[0].extensions.code === 'LIMIT_EXCEEDED';

/** Gives the ith request of the mix and a check of its answer, which the library has computed. */
function createMix() {
  const row = triangleRow('DISPLACEMENT', 100).map(String);
  const samples = Array.from({ length: 31 }, (_, seed) =>
    samplePermutations(40, 250, { size: 3, seed }).members.map((values) => ({ values })),
  );
  const answered = (query, variables, data) => [
    { query, variables },
    (answer) => isDeepStrictEqual(answer.data, data),
  ];
  return (i) => {
    const [d, seed] = [(i * 7919) % row.length, i % samples.length];
    if (i % 10 === 9) return [{ query: refused['samples within samples'] }, isRefusal];
    if (i % 10 >= 7) {
      return answered(
        SAMPLE,
        { seed },
        { permutations: { sample: { permutations: samples[seed] } } },
      );
    }
    if (i % 10 >= 5) {
      return answered(
        VALUES,
        { offset: d },
        { triangle: { row: { values: row.slice(d, d + 20) } } },
      );
    }
    return answered(COUNT, { d }, { permutations: { count: row[d] } });
  };
}

/** Runs each action over and over, side by side, for a time. */
async function repeatFor(duration, actions) {
  const end = performance.now() + 1000 * duration;
  await Promise.all(
    actions.map(async (action) => {
      while (performance.now() < end) await action();
    }),
  );
}

async function storedCounts({ ask }) {
  let requests = 0;
  const clients = Array(CLIENTS).fill(() => ask(COUNT, { d: (requests++ * 7919) % 2501 }));
  await ask(COUNT, { d: 0 });
  const time = await seconds(() => repeatFor(10, clients));
  atLeast(`Stored counts, ${CLIENTS} clients`, requests / time, 1000, 'a second');
}

async function mixedLoad({ request, ask, megabytes }) {
  const mix = createMix();
  await grow(ask, 200);
  // One long job's memory rises with its rows. Jobs of a row each use the same, and hide no leak.
  let isRunning;
  for (let toRow = 201; toRow <= 250; toRow++) isRunning = await startGrowth(ask, toRow);

  const [health, memory] = [[], []];
  let [requests, wrong, failed] = [0, 0, 0];
  async function client() {
    const [body, isRight] = mix(requests++);
    const answer = await request('/graphql', body);
    if (answer.status >= 500) failed++;
    if (!isRight(answer)) wrong++;
  }
  async function probe() {
    health.push(1000 * (await seconds(() => request('/health'))));
    memory.push(megabytes('VmRSS'));
    await setTimeout(20);
  }
  await repeatFor(SECONDS, [probe, ...Array(CLIENTS).fill(client)]);
  if (!(await isRunning())) throw new Error('The jobs did not outlast the load.');

  console.log(`${requests} mixed requests from ${CLIENTS} clients in ${SECONDS} s, beside a job:`);
  atMost('  Wrong answers', wrong, 0, '');
  atMost('  Answers with a 5xx status', failed, 0, '');
  atMost('  /health, 99th percentile', percentile(health, 0.99), 100, 'ms');
  const third = Math.floor(memory.length / 3);
  const [middle, last] = [memory.slice(third, -third), memory.slice(-third)].map(median);
  atMost('  Median memory of the last third, against 1.1 × the middle', last, 1.1 * middle, 'MB');
}

async function refusals({ request, ask }) {
  await grow(ask, 300);
  for (const [name, query] of Object.entries(refused)) {
    const time = await seconds(async () => {
      if (!isRefusal(await request('/graphql', { query }))) throw new Error(`${name} got through.`);
    });
    atMost(`Refusing ${name}, the first time`, 1000 * time, 100, 'ms');
  }
}

export async function slowestHealthBeside(name, { request, ask }, query, variables, target = 500) {
  let [isAnswered, slowest] = [false, 0];
  const answer = ask(query, variables).finally(() => (isAnswered = true));
  while (!isAnswered) slowest = Math.max(slowest, await seconds(() => request('/health')));
  await answer;
  atMost(`Slowest /health beside ${name}`, 1000 * slowest, target, 'ms');
}

async function stalls(server) {
  const field = (_, i) => `a${i}: totalVariation(steps: [1], runs: 1)`;
  const aliases = `{ permutations(n: 200, d: 100) { markovChain { ${Array.from({ length: 2000 }, field).join(' ')} } } }`;
  await slowestHealthBeside('2,000 aliased simulations', server, aliases);
  const scores = Array.from({ length: 2500 }, (_, j) => [j % 2, j % 3, j % 5]);
  const distances = 'query ($scores: [[Float]!]) { rankings(scores: $scores) { distances } }';
  await slowestHealthBeside('the distances of 2,500 judges', server, distances, { scores });
}

export async function load() {
  for (const measure of [refusals, stalls, storedCounts, mixedLoad]) await withServer(measure);
}
