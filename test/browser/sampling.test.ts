import { expect, it } from 'vitest';
import { samplePaths, samplePermutations } from '../../src/index.js';
import {
  button,
  cutLabels,
  download,
  expectAccessible,
  open,
  retype,
  shows,
  sidewaysOverflow,
} from '../support/browser.js';
import { startServer } from '../support/server.js';

const server = await startServer();
const labelled = (page, name) => page.getByLabel(name, { exact: true });
const drawn = (options) => samplePermutations(10, 12, options).members[0].join(' ');

it('samples, goes back, and explains an empty set', async () => {
  const page = await open(server, '#/sampling?n=10&d=12&seed=7');
  const permutation = labelled(page, 'Permutation');
  await shows(permutation).toBe(drawn({ seed: 7 }));
  await shows(page.locator('.size')).toBe('D(10, 12): 182,256');
  await shows(page.locator('dt:text("Total displacement") + dd')).toMatch(/^24 = 2 × 12/);

  await page.getByLabel('Method').selectOption('TILTED');
  await page.getByLabel('Seed').pressSequentially('7\n');
  await shows(permutation).toBe(drawn({ seed: 7, method: 'TILTED' }));
  await page.goBack();
  await shows(permutation).toBe(drawn({ seed: 7 }));
  expect(await page.getByLabel('Method').inputValue()).toBe('AUTO');

  await retype(page.getByLabel(/^d /), '26');
  await button(page, 'Draw').click();
  await shows(page.getByRole('alert')).toContain('No permutation of 10 items');
});

it('draws anew on each press, under a seed that repeats the draw', async () => {
  const page = await open(server, '#/sampling?n=10&d=12');
  const seeds = new Set();
  for (let press = 0; press < 3; press++) {
    await button(page, 'Draw').click();
    const seed = Number(/seed=(\d+)/.exec(await page.evaluate(() => location.hash))[1]);
    await shows(labelled(page, 'Permutation')).toBe(drawn({ seed }));
    seeds.add(seed);
  }
  expect(seeds.size).toBe(3);
});

it('gives a link without a seed a fresh one, and an address without a kind seed 1', async () => {
  const page = await open(server, '#/sampling?n=10&d=12');
  await shows(labelled(page, 'Permutation')).toBe(drawn({ seed: 1 }));
  await page.goto(`${server.url}/#/sampling?kind=DISPLACEMENT&n=10&d=12`);
  await page.waitForURL(/seed=/);
  const seed = Number(/seed=(\d+)/.exec(page.url())[1]);
  await shows(labelled(page, 'Permutation')).toBe(drawn({ seed }));
});

it('clears what an edit outdates, and reads numbers as they are typed', async () => {
  const page = await open(server, '#/sampling?kind=MOTZKIN_AREA&n=10&d=12&seed=7');
  await shows(labelled(page, 'Path')).toBe(samplePaths(10, 12, { seed: 7 }).members[0]);
  await page.locator('.size').waitFor();
  await retype(labelled(page, 'n'), '1,5\n');
  await shows(page.getByRole('alert')).toMatch(/^n must be a whole number.*“1,5”/);
  expect(await page.locator('output, table, .size').filter({ visible: true }).count()).toBe(0);
  await retype(labelled(page, 'n'), '2^4\n');
  await shows(labelled(page, 'Path')).toMatch(/^[UHD]{16}$/);
});

it.each([
  ['n=ten', 'n must be a whole number'],
  ['d=-1', 'd must be from 0 to'],
  ['seed=1e10', 'seed must be from'],
  [
    'kind=paths',
    'kind must be one of DISPLACEMENT, MOTZKIN_AREA, DERANGEMENTS, INVOLUTIONS, CYCLIC, AVOIDING_321, but got “paths”',
  ],
  ['method=constructor', 'method must be one of'],
  ['blocks=1-1-0', 'must be a sequence of S(20, 40), but got one of S(3, 1)'],
  ['chain=idle', 'chain must be one of'],
])('refuses the address %s', async (query, message) => {
  const page = await open(server, `#/sampling?${query}`);
  await shows(page.getByRole('alert')).toContain(message);
});

it('gives a large permutation as a scatter plot and a file, and its set as an estimate', async () => {
  const page = await open(server, '#/sampling?n=2,000&d=300000&seed=3&method=TILTED', {
    viewport: { width: 360, height: 720 },
  });
  const dots = page.getByRole('img', { name: 'scatter plot' }).locator('circle');
  await expect.poll(() => dots.count(), { timeout: 30_000 }).toBe(2000);
  expect(await labelled(page, 'Permutation').count()).toBe(0);
  const file = await download(page, page.getByText('Download permutation'));
  const values = String(file).split(' ').map(Number);
  expect(new Set(values).size).toBe(2000);
  expect(values.reduce((sum, value, i) => sum + Math.abs(value - i - 1), 0)).toBe(600_000);
  await shows(page.locator('dd').first()).toMatch(/^D\(2000, 300000\) ≈ .*an estimate/);
  expect(await sidewaysOverflow(page)).toBe(0);
});

it('recommends two-stage draws past a few hundred items, and makes them', async () => {
  const page = await open(server, '#/sampling?n=500&d=9000&seed=3');
  const drawnBy = page.locator('dt:text("Drawn by") + dd');
  await shows(drawnBy).toMatch(/^Tilted, seed 3.*“Two-stage” is quicker/);
  await page.getByLabel('Method').selectOption('Two-stage');
  await page.getByLabel('Seed').pressSequentially('7\n');
  await shows(drawnBy).toMatch(/^Two-stage, seed \d+$/);
});

it('marks the mixing time, and labels a simulation where exact evolution is refused', async () => {
  const page = await open(server, '#/sampling?n=8&d=9');
  await labelled(page, 'Steps').waitFor();
  await page.getByRole('combobox', { name: 'Chain' }).selectOption('NOT_LAZY');
  await button(page, 'Plot').click();
  const chart = page.getByRole('img', { name: 'Total variation' });
  await shows(chart).toContain('Mixing time 377');
  await expectAccessible(page);

  await page.goto(`${server.url}/#/sampling?n=60&d=400&chain=LAZY&steps=500`);
  await shows(chart).toContain('Total variation, simulated');
  await shows(page.locator('figcaption').last()).toMatch(/^Simulated.*20000 states/);
  expect(await chart.textContent()).not.toContain('Mixing time');
});

it('offers a next step when a draw is refused', async () => {
  const page = await open(server, '#/sampling?n=2000&d=500000&method=MARKOV_CHAIN');
  await shows(page.getByRole('alert')).toContain('The method “Two-stage” reaches further.');
  await button(page, 'Draw by the method “Two-stage”').click();
  await shows(page.locator('dt:text("Total displacement") + dd')).toMatch(/^1,000,000 /);
  await page.goto(`${server.url}/#/sampling?n=60000&d=5`);
  await page.getByText('Choose a smaller n').waitFor();
});

it('explains a flat mixing curve, and leads to one that falls', async () => {
  const page = await open(server, '#/sampling?n=52&d=450&chain=LAZY&steps=5000');
  const note = page.getByRole('note');
  await shows(note).toMatch(/stays near 1.*1,000 runs.*more than 5,000 steps/);
  await note.getByRole('link').click();
  await shows(page.getByRole('img', { name: 'Total variation' })).toContain('Mixing time');
  expect(await note.count()).toBe(0);
  await labelled(page, 'Steps').pressSequentially('3\n');
  await shows(note).toContain('it ends at step 3');
  await page.goto(`${server.url}/#/sampling?n=8&d=0&chain=LAZY`);
  await shows(note).toContain('mixed from its first state');
});

it.each([1280, 360])('cuts no label of an axis at n = 10,000 and %i pixels', async (width) => {
  const page = await open(server, '#/sampling?n=10000&d=20000&method=TWO_STAGE', {
    viewport: { width, height: 800 },
  });
  for (const name of ['scatter plot', 'The Motzkin path']) {
    const chart = page.getByRole('img', { name });
    await shows(chart).toContain('10,000');
    expect(await cutLabels(chart)).toEqual([]);
  }
});
