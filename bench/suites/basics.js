import { cold, median, seconds } from '../harness.js';
import { atMost, withinB } from '../report.js';

const count = 'query ($d: Int) { permutations(n: 100, d: $d) { count } }';
const sample = (size) => `{ permutations(n: 100, d: 1666) {
  sample(size: ${size}, method: EXACT) { permutations { values } } } }`;

export async function basics() {
  const [first, stored] = await cold(async ({ ask }) => {
    const storing = await seconds(() => ask(count, { d: 1666 }));
    const lookUps = [];
    for (let d = 0; d <= 2500; d += 5) lookUps.push(await seconds(() => ask(count, { d })));
    return [storing, median(lookUps)];
  });
  withinB('Cold count at n = 100, storing rows 0..100', first, 0.25);
  atMost('Stored count, median', 1000 * stored, 5, 'ms');

  const [one, thousand] = await cold(async ({ ask }) => [
    await seconds(() => ask(sample(1))),
    await seconds(() => ask(sample(1000))),
  ]);
  withinB('First exact sample at n = 100', one, 0.5);
  withinB('1,000 more', thousand, 0.25);
}
