import { expect, it, vi } from 'vitest';
import { SharedWork } from '../../src/triangles/shared-work.js';

it('runs once for all waiters, and stops only when the last leaves', async () => {
  const work = new SharedWork();
  const start = vi.fn(() => new Promise(() => {}));
  const waiters = [new AbortController(), new AbortController()];
  const results = waiters.map(({ signal }) => work.join('key', signal, start));
  expect(start).toHaveBeenCalledOnce();
  const [shared] = start.mock.calls[0];

  waiters[0].abort(new Error('first'));
  await expect(results[0]).rejects.toThrow('first');
  expect(shared.aborted).toBe(false);
  waiters[1].abort(new Error('second'));
  await expect(results[1]).rejects.toThrow('second');
  expect(shared.aborted).toBe(true);
});

it('starts afresh once a computation has ended', async () => {
  const work = new SharedWork();
  let runs = 0;
  const join = () => work.join('key', new AbortController().signal, async () => ++runs);
  expect(await Promise.all([join().then(join), join().then(join)])).toEqual([2, 2]);
});
