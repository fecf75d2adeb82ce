import { expect, it } from 'vitest';
import { Clock } from '../../src/cli/clock.js';
import { runAlone } from '../../src/cli/run.js';

const late = { code: 'TIMEOUT', message: expect.stringContaining('timeoutSeconds is 1') };

it('stops work in a worker that outlasts its estimate', async () => {
  const endless = { from: 'chain', set: { kind: 'DISPLACEMENT', n: 50, area: 300 }, steps: 1e15 };
  const running = runAlone(new Clock({ timeoutSeconds: 1 }), ({ pool }) => ({
    run: (signal) => pool.run('draw', [endless, 1, 0, 1], { signal, seconds: 0.1 }),
  }));
  await expect(running).rejects.toMatchObject(late);
});

it('stops work on its own thread, and passes results and errors on', () => {
  const clock = new Clock({ timeoutSeconds: 1 });
  expect(clock.hold(() => 7)).toBe(7);
  expect(() => clock.hold(() => BigInt('x'))).toThrow(SyntaxError);
  expect(() =>
    clock.hold(() => {
      for (;;);
    }),
  ).toThrow(expect.objectContaining(late));
});
