// A server that a group shares must stay responsive while some of its users are greedy.
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import WebSocket from 'ws';
import { resolveLimits } from '../../dist/compute/limits.js';
import { grow, seconds, withServer } from '../harness.js';
import { atMost, figure } from '../report.js';
import { slowestHealthBeside } from './load.js';

const SUBSCRIBERS = 300;
const WATCHING_SECONDS = 15;

async function subscribeWithoutReading(url, query) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws');
  await once(socket, 'open');
  socket.on('error', () => {});
  socket.send('{"type":"connection_init"}');
  await once(socket, 'message');
  socket.pause();
  return {
    socket,
    start: () => socket.send(JSON.stringify({ type: 'subscribe', id: '1', payload: { query } })),
  };
}

/** `fieldOf` gives each subscriber's field. Subscribers with the same field can share a message. */
const stalledSubscribers = (name, fieldOf) => async (server) => {
  const { url, ask, megabytes } = server;
  await grow(ask, 170);
  const subscribers = [];
  for (let i = 0; i < SUBSCRIBERS; i++) {
    const query = `subscription { rowStored(kind: DISPLACEMENT, fromRow: 160) { n ${fieldOf(i)} } }`;
    subscribers.push(await subscribeWithoutReading(url, query));
  }
  for (const { start } of subscribers) start();

  let slowest = 0;
  const end = performance.now() + 1000 * WATCHING_SECONDS;
  for (let n = 10; performance.now() < end; n = 10 + ((n + 1) % 100)) {
    const time = await seconds(() => ask(`{ permutations(n: ${n}, d: 12) { count } }`));
    slowest = Math.max(slowest, time);
    await setTimeout(100);
  }
  atMost(`A small count beside ${SUBSCRIBERS} stalled subscribers, ${name}`, slowest, 1, 's');
  atMost('  peak memory', megabytes(), 800, 'MB');
  for (const { socket } of subscribers) socket.terminate();
};

async function countAsJob(ask, maxSeconds) {
  const { computeCount } = await ask(
    'mutation { computeCount(kind: DISPLACEMENT, n: 400, k: 26000) { id } }',
  );
  const end = performance.now() + 1000 * maxSeconds;
  while (performance.now() < end) {
    const { job } = await ask(`{ job(id: "${computeCount.id}") { state } }`);
    if (job.state === 'DONE') return;
    await setTimeout(25);
  }
}

async function jobBesideDraws() {
  const alone = await withServer(({ ask }) => seconds(() => countAsJob(ask, 60)));
  const beside = await withServer(async ({ ask }) => {
    let isDone = false;
    let seed = 0;
    async function draw() {
      while (!isDone) {
        const sample = `sample(method: TWO_STAGE, seed: ${seed++}) { seed }`;
        await ask(`{ permutations(n: 3000, d: 1000000) { ${sample} } }`);
      }
    }
    const clients = Promise.all(Array.from({ length: 8 }, draw));
    await setTimeout(2000);
    const time = await seconds(() => countAsJob(ask, 20 * alone));
    isDone = true;
    await clients;
    return time;
  });
  atMost(
    `A job of ${figure(alone)} s beside 8 clients that draw, against alone`,
    beside / alone,
    4,
    '×',
  );
}

async function manySmallSamples({ ask, megabytes }) {
  const query = `query ($n: Int!, $d: Int!) {
    permutations(n: $n, d: $d) { sample(size: 5, seed: 1) { permutations { values } } } }`;
  let sent = 0;
  async function client() {
    while (sent < 11_000) {
      const i = sent++;
      const n = 12 + (i % 60);
      await ask(query, { n, d: (i * 7919) % Math.floor((n * n) / 4) });
    }
  }
  await Promise.all(Array.from({ length: 8 }, client));
  const { workers, tableMegabytes } = resolveLimits();
  const target = (workers + 1) * tableMegabytes + 400;
  atMost('11,000 samples over varied sets, peak memory', megabytes(), target, 'MB');
}

async function largePanel(server) {
  const scores = Array.from({ length: 1000 }, (_, judge) =>
    Array.from({ length: 1000 }, (_, item) => (item * 7919 + judge * item * item) % 997),
  );
  const query =
    'query ($scores: [[Float]!]) { rankings(scores: $scores) { consensus { totalDistance } } }';
  await slowestHealthBeside('rankings of 1,000 × 1,000 scores', server, query, { scores }, 250);
}

const cases = {
  subscribers: () => withServer(stalledSubscribers('alike', () => 'values')),
  different: () =>
    withServer(
      stalledSubscribers('different', (i) => `v${i}: values`),
      ['--log-level', 'error'],
    ),
  job: jobBesideDraws,
  samples: () => withServer(manySmallSamples),
  panel: () => withServer(largePanel),
};

export async function service() {
  for (const measure of Object.values(cases)) await measure();
}
