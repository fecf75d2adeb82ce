// @module-tag slow
import { expect, it } from 'vitest';
import { advice } from '../../src/text/advice.js';
import { upTo } from '../support/naive.js';
import { disarray } from '../support/process.js';

const run = (text) => disarray(text.split(' '));
const json = async (text) => JSON.parse((await run(`${text} --json`)).stdout);

it('finds the step at which the total variation first falls below epsilon', async () => {
  const { mixingTime } = await json('mixing 10 12 --paths --epsilon 0.2');
  const { totalVariation } = await json(
    `mixing 10 12 --paths --steps ${mixingTime - 1},${mixingTime}`,
  );
  expect(totalVariation.map((distance) => distance < 0.2)).toEqual([false, true]);
  expect((await run('mixing 8 9 --steps 0 --csv')).stdout).toMatch(
    /^step,total_variation\n0,0\.97\d+\n$/,
  );
});

it("repeats the paper's simulation, and says that it is one", async () => {
  const simulate = 'mixing 8 9 --no-lazy --runs 10000 --seed 1';
  const [first, second] = [await run(simulate), await run(simulate)];
  expect(first).toEqual(second);
  expect(Math.abs(Number(first.stdout) - 377)).toBeLessThan(50);
  expect(first.stderr).toContain('simulated from 10000 runs with --seed 1');
});

it('takes the list of steps that its error gives as an example', async () => {
  expect((await json('mixing 8 9 --steps 0,100,1e4')).steps).toEqual([0, 100, 10_000]);
});

it('tells in JSON how coarse a simulated mixing time is', async () => {
  const simulate = 'mixing 8 9 --runs 2000 --seed 1';
  const { mixingTime, gridStep } = await json(simulate);
  const grid = upTo(100).map((point) => point * gridStep);
  const { totalVariation } = await json(`${simulate} --steps ${grid.join()}`);
  expect(mixingTime).toBe(grid[totalVariation.findIndex((distance) => distance < 0.05)]);
  expect(mixingTime).toBeGreaterThan(0);
});

it.each(['', ' --steps 33600'])(
  "advises the exact method for the last line of the paper's table%s",
  async (steps) => {
    const exact = `mixing 40 361 --no-lazy${steps}`;
    const refused = await run(`${exact} --runs 500000`);
    expect([refused.status, refused.stderr]).toEqual([
      1,
      expect.stringContaining(advice.evolveExactly.cli),
    ]);
    expect((await run(exact)).stdout).toMatch(/^(31349|33600\t0\.035\d+)\n$/);
  },
);

it('advises each method only where it works', async () => {
  expect((await run('mixing 40 200')).stderr).toContain(advice.simulate.cli);
  expect((await run('mixing 40 200 --runs 100 --steps 1000')).status).toBe(0);
  expect((await run('mixing 40 200 --runs 500000 --steps 33600')).stderr).not.toContain(
    'exact method',
  );
});

it.each([
  ['mixing 8 9 --steps 1,000', 'write 1000 and not 1,000'],
  ['mixing 8 9 --steps 0..100', 'a list of whole numbers, such as 0,100,1e4.'],
  ['mixing 8 9 --steps 10,', 'a list of whole numbers'],
  ['mixing 8 9 --seed 1', '--seed needs --runs'],
  ['mixing 8 99', 'No permutation of 8 items'],
  ['mixing 20 40 --runs 10', 'runs must be enough'],
  ['row 4 --height 1', '--height needs --sequences'],
  [
    'sequences 400 26666 --order-by paths',
    'Searching S(400,26666) for its heaviest sequences would',
  ],
])('refuses %s', async (command, words) => {
  expect(await run(command)).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(words),
  });
});
