import { expect, it } from 'vitest';
import { TimeLimit } from '../../src/cli/time-limit.js';
import { withWorkers } from '../../src/cli/run.js';
import { planTask } from '../../src/compute/run/plan.js';
import { drawTask } from '../../src/compute/tasks/samples.js';

const late = { code: 'TIMEOUT', message: expect.stringContaining('timeoutSeconds is 1') };

it('stops work in a worker that outlasts its estimate', async () => {
  const endless = { from: 'chain', set: { kind: 'DISPLACEMENT', n: 50, area: 300 }, steps: 1e15 };
  const underpriced = planTask(drawTask, [endless, 1, 0, 1], { what: 'A draw', seconds: 0.1 });
  const running = withWorkers(new TimeLimit({ timeoutSeconds: 1 }), (run) => run(underpriced));
  await expect(running).rejects.toMatchObject(late);
});

it('stops work on its own thread, and passes results and errors on', () => {
  const timeLimit = new TimeLimit({ timeoutSeconds: 1 });
  expect(timeLimit.runInTime(() => 7)).toBe(7);
  expect(() => timeLimit.runInTime(() => BigInt('x'))).toThrow(SyntaxError);
  expect(() =>
    timeLimit.runInTime(() => {
      for (;;);
    }),
  ).toThrow(expect.objectContaining(late));
});
