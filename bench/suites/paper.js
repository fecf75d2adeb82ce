import { baseline } from '../baseline.js';
import { cold, coldQuery, seconds } from '../harness.js';
import { atLeast, atMost, withinB } from '../report.js';

const chain = (n, d, args) => `{ permutations(n: ${n}, d: ${d}) {
  sample(method: MARKOV_CHAIN, seed: 1, ${args}) { permutations { values } } } }`;

export async function paper() {
  const [slowest] = await cold(async ({ ask }) => {
    const times = [];
    for (let d = 0; d <= 900; d += 20) {
      times.push(await seconds(() => ask(`{ permutations(n: 60, d: ${d}) { countsByHeight } }`)));
    }
    return [Math.max(...times)];
  }, 1);
  withinB('countsByHeight at n = 60, slowest of every 20th area', slowest, 2);

  for (const d of [20_000, 166_666]) {
    const [time] = await coldQuery(chain(1000, d, 'size: 2, steps: 300000000'), 1);
    const work = `Chain steps per B on each core, n = 1000, d = ${d}`;
    atLeast(work, (300 * baseline()) / time, 300, 'million');
  }
  const [draw] = await coldQuery(chain(500, 41_666, 'size: 1'), 1);
  atMost('One chain draw at n = 500 with the default steps', draw, 60, 's');
}
