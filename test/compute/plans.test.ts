// The two runners, on small tasks that record what is asked of them.
import { afterEach, describe, expect, it, vi } from 'vitest';
import { checkFailed } from '../../src/combinatorics/checks.js';
import { runHere } from '../../src/compute/run/here.js';
import { runOnPool } from '../../src/compute/run/on-pool.js';
import { planAll, planSharedTask, planTask, totalSeconds } from '../../src/compute/run/plan.js';
import { call, inBatches, inParallel } from '../../src/compute/run/steps.js';
import { task } from '../../src/compute/run/task.js';
import { upTo } from '../support/naive.js';

afterEach(() => vi.restoreAllMocks());

const price = { what: 'This', seconds: 1 };
const tasks = new Map();

function taskOf(perform) {
  const made = task(`task ${tasks.size}`, perform);
  tasks.set(made.name, made);
  return made;
}

const pool = { run: async (name, args) => tasks.get(name).perform(undefined, ...args) };
const compute = { pool, limits: { workers: 2 }, log: console };
const onPool = (plan) => runOnPool(compute, plan, new AbortController().signal);

describe.each([
  ['on the pool', onPool],
  ['on this thread', async (plan) => runHere(plan)],
])('%s', (_, run) => {
  it('gives the results of batches and of branches in order', async () => {
    const listing = taskOf((from, to) => upTo(to - 1).slice(from));
    const workload = { items: 50, itemSeconds: 0.03, setUpSeconds: 0 };
    const steps = () =>
      inParallel([
        inBatches(workload, ({ from, to, seconds }) => call(listing, [from, to], { seconds })),
        call(listing, [7, 9], price),
      ]);
    expect(await run({ prices: [], steps })).toEqual([upTo(49), [7, 8]]);
  });

  it('prices and performs a shared task once', async () => {
    const perform = vi.fn(() => 7);
    const shared = planSharedTask(taskOf(perform), [], price);
    const twice = planAll([shared, shared]);
    expect([await run(twice), await run(shared)]).toEqual([[7, 7], 7]);
    expect([totalSeconds(twice), perform.mock.calls.length]).toEqual([1, 1]);
  });

  it.each([planTask, planSharedTask])('tries once more after a failed check', async (plan) => {
    const warn = vi.spyOn(console, 'warn').mockReturnValue();
    const fail = () => {
      throw checkFailed('It is wrong');
    };
    const failsOnce = vi.fn(() => 7).mockImplementationOnce(fail);
    expect(await run(plan(taskOf(failsOnce), [], price))).toBe(7);
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('once more'));

    const failsAlways = vi.fn(fail);
    await expect(run(plan(taskOf(failsAlways), [], price))).rejects.toThrow('It is wrong');
    expect(failsAlways).toHaveBeenCalledTimes(2);
  });

  it('does not try again after any other error', async () => {
    const perform = vi.fn(() => BigInt('x'));
    await expect(run(planTask(taskOf(perform), [], price))).rejects.toThrow(SyntaxError);
    expect(perform).toHaveBeenCalledOnce();
  });
});

it('lets one branch on the pool go on while another waits', async () => {
  let open;
  const waiting = taskOf(() => new Promise((resolve) => (open = resolve)));
  const [first, second] = [taskOf(() => 'first'), taskOf(() => open('opened'))];
  function* twoSteps() {
    yield* call(first, [], price);
    yield* call(second, [], price);
  }
  const steps = () => inParallel([call(waiting, [], price), twoSteps()]);
  expect(await onPool({ prices: [], steps })).toEqual(['opened', undefined]);
});
