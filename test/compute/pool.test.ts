import { expect, it, onTestFinished, vi } from 'vitest';
import { resolveLimits } from '../../src/compute/limits.js';
import { Pool } from '../../src/compute/pool/pool.js';
import { Scheduler } from '../../src/compute/pool/scheduler.js';
import { TableCache } from '../../src/compute/pool/table-cache.js';
import { SharedWork } from '../../src/triangles/shared-work.js';

// A worker that spins for ever, crashes or echoes, as the task's name says.
const script = `
  import { parentPort } from 'node:worker_threads';
  parentPort.on('message', ([name, args]) => {
    while (name === 'spin');
    if (name === 'throw') throw new Error('crash');
    if (name === 'exit') process.exit(3);
    parentPort.postMessage({ value: args[0] });
  });`;

function startPool(limits) {
  const pool = new Pool(
    resolveLimits(limits),
    new URL(`data:text/javascript,${encodeURIComponent(script)}`),
  );
  onTestFinished(() => pool.close());
  const run = (name, { value = 0, seconds = 1, owner = new AbortController() } = {}) =>
    pool.run(name, [value], { signal: owner.signal, seconds });
  const shared = new SharedWork();
  const share = (value, owner) =>
    shared.join(value, owner.signal, (signal) => pool.run('echo', [value], { signal, seconds: 1 }));
  return { pool, run, share };
}

it.each(['throw', 'exit'])('replaces a worker that dies by %s', async (death) => {
  const { run } = startPool({ workers: 1 });
  const [dead, next] = await Promise.allSettled([run(death), run('echo', { value: 7 })]);
  expect(dead.status).toBe('rejected');
  expect(next).toEqual({ status: 'fulfilled', value: 7 });
});

it('stops a cancelled task and gives its place to the next', async () => {
  const { pool, run } = startPool({ workers: 1 });
  const owner = new AbortController();
  const [spinning, waiting] = [run('spin', { owner }), run('echo', { value: 7 })];
  owner.abort(new Error('left'));
  await expect(spinning).rejects.toThrow('left');
  expect(await waiting).toBe(7);
  expect(pool.busy).toBe(0);
});

it('runs a quick task while long ones hold every worker', async () => {
  const { pool, run } = startPool({ workers: 2 });
  for (let i = 0; i < 3; i++) run('spin').catch(() => {});
  expect(await run('echo', { value: 7, seconds: 0.001 })).toBe(7);
  expect(pool.busy).toBe(2);
});

it('lets a newcomer go before the rest of a long operation', async () => {
  const { run } = startPool({ workers: 1 });
  const owner = new AbortController();
  const order = [];
  const tasks = [1, 2, 3].map((value) => run('echo', { value, owner }));
  await Promise.all(
    [...tasks, run('echo', { value: 9 })].map(async (task) => order.push(await task)),
  );
  expect(order).toEqual([1, 9, 2, 3]);
});

it('gives the oldest operation half of the time, however many new ones come', () => {
  const scheduler = new Scheduler(resolveLimits(), () => {});
  const add = (name, signal) => scheduler.add({ name, signal, seconds: 1 });
  const job = new AbortController().signal;
  for (let i = 0; i < 1000; i++) add('job', job);
  for (let i = 0; i < 8; i++) add('query', new AbortController().signal);
  const milliseconds = { job: 0, query: 0 };
  for (let i = 0; i < 600; i++) {
    const turn = scheduler.takeNext({ forSpareThread: false });
    const { name } = turn.task;
    const taken = name === 'job' ? 100 : 500;
    if (name === 'query') add('query', new AbortController().signal);
    milliseconds[name] += taken;
    scheduler.finish(turn, taken);
  }
  expect(milliseconds.job / milliseconds.query).toBeCloseTo(1, 1);
});

it('is BUSY while its queue is full, and not after', async () => {
  const { run } = startPool({ workers: 1, queueLength: 2 });
  const accepted = [run('echo'), run('echo')];
  await expect(run('echo')).rejects.toMatchObject({
    code: 'BUSY',
    message: expect.stringContaining('DISARRAY_QUEUE_LENGTH'),
  });
  await Promise.all(accepted);
  expect(await run('echo', { value: 7 })).toBe(7);
});

it('gives all the shared work of an operation one place in the queue', async () => {
  const { run, share } = startPool({ workers: 1, queueLength: 2 });
  const owner = new AbortController();
  const accepted = [...[...'abc'].map((key) => share(key, owner)), run('echo')];
  await expect(share('d', new AbortController())).rejects.toMatchObject({ code: 'BUSY' });
  expect(await Promise.all(accepted)).toEqual(['a', 'b', 'c', 0]);
});

it('gives shared work the turns of those who wait for it, and no more', async () => {
  const { run, share } = startPool({ workers: 1 });
  const owner = new AbortController();
  const tasks = [...'abcd'].map((key) => share(key, owner));
  share('d', new AbortController());
  const order = [];
  await Promise.all(
    [...tasks, run('echo', { value: 9 })].map(async (task) => order.push(await task)),
  );
  expect(order).toEqual(['a', 'd', 9, 'b', 'c']);
});

it('lends growth the spare thread only while it has no other', async () => {
  const { pool, run } = startPool({ workers: 1 });
  const options = { signal: new AbortController().signal, seconds: 0.001, isGrowth: true };
  const grow = () => Promise.all([1, 2].map((value) => pool.run('echo', [value], options)));
  const alone = grow();
  expect(pool.busy).toBe(1);
  await alone;
  run('spin').catch(() => {});
  expect(await grow()).toEqual([1, 2]);
});

it('keeps the most recently used tables that fit the budget', () => {
  const cache = new TableCache(2.5e6);
  const build = vi.fn(() => ({ bytes: 1e6 }));
  const built = [...'abacab'].map((key) => {
    build.mockClear();
    cache.get(key, build);
    return build.mock.calls.length;
  });
  expect(built).toEqual([1, 1, 0, 1, 0, 1]);
});

it('asks for a collection once the dropped tables add up to a quarter of the budget', () => {
  const collect = vi.fn();
  const cache = new TableCache(10e6, collect);
  const collections = Array.from({ length: 15 }, (_, key) => {
    cache.get(String(key), () => ({ bytes: 1e6 }));
    return collect.mock.calls.length;
  });
  expect(collections.join('')).toBe('000000000001112');
});
