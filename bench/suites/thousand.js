import { setTimeout } from 'node:timers/promises';
import { seconds, withServer } from '../harness.js';
import { atMost, withinB } from '../report.js';

export const thousand = () =>
  withServer(async ({ ask, megabytes }) => {
    const time = await seconds(async () => {
      const { computeCount } = await ask(
        'mutation { computeCount(kind: DISPLACEMENT, n: 1000, k: 166666) { id } }',
      );
      for (let job = {}; !job.count; await setTimeout(100)) {
        ({ job } = await ask(`{ job(id: "${computeCount.id}") { count error } }`));
        if (job.error) throw new Error(job.error);
      }
    });
    withinB('D(1000, 166666), as a job', time, 28);
    atMost('  peak memory', megabytes(), 800, 'MB');
  });
