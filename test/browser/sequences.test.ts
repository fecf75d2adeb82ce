import { expect, it } from 'vitest';
import { buildingSequences } from '../../src/index.js';
import {
  button,
  download,
  expectAccessible,
  expectFocus,
  open,
  shows,
} from '../support/browser.js';
import { lastFallRows, pathOfMember, sum } from '../support/naive.js';
import { startServer } from '../support/server.js';

const server = await startServer({ limits: { pageSize: 10 } });
const sizes = (page) => expect.poll(() => page.locator('main:visible .size').allTextContents());

it('opens from an entry on its first screen, pages, and downloads what sums to both counts', async () => {
  const page = await open(server, '#/triangles?n=10&k=12');
  await page.getByRole('link', { name: 'Building sequences' }).click();
  const [paths, permutations] = ['MOTZKIN_AREA', 'DISPLACEMENT'].map(
    (kind) => lastFallRows(kind, 10)[10][12],
  );
  await sizes(page).toEqual(['|S(10, 12)|: 15', `M(10, 12): ${paths}`, 'D(10, 12): 182,256']);
  await shows(page.getByRole('row', { name: /^1 1 1 2 2/ })).toMatch(
    /^1 1 1 2 2181,20021,60011.85%/,
  );
  expect((await page.locator('tbody tr').first().boundingBox()).y).toBeLessThan(700);
  await button(page, 'Next').click();
  await expect.poll(() => page.locator('tbody tr').count()).toBe(5);
  await expectFocus(button(page, 'Next'));

  const file = await download(page, button(page, 'Download all as CSV'));
  const [header, ...rows] = String(file)
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  expect([header, rows.length]).toEqual([['blocks', 'm(a)', 'perm(a)', 'P(a)'], 15]);
  expect([1, 3].map((c) => sum(rows.map((row) => BigInt(row[c]))))).toEqual([paths, permutations]);

  await page.getByLabel('A', { exact: true }).press('End');
  await page.keyboard.type('0\n');
  await page.getByText('There are none.').waitFor();
});

it('opens an older address, and leaves a long list to the command', async () => {
  const page = await open(server, '#/sampling?n=10&d=12&blocks=1-1-1-2-2');
  await page.getByLabel('Steps of this path').waitFor();
  await page.goto(`${server.url}/#/sequences?n=60&d=400`);
  await page.getByText('disarray sequences 60 400').waitFor();
});

it('draws a chosen sequence, with a path of its blocks', async () => {
  const page = await open(server, '#/sequences?n=10&d=12');
  await button(page, '1 1 1 2 2').click();
  const steps = await page.getByLabel('Steps of this path').textContent();
  const { motzkinPath } = await server.data(
    `{ motzkinPath(steps: "${steps}") { buildingSequence { blocks } } }`,
  );
  expect(motzkinPath.buildingSequence.blocks).toEqual([1, 1, 1, 2, 2]);
  const strokes = page
    .getByRole('img', { name: 'flats and peaks' })
    .locator('[aria-label=link] path');
  await expect.poll(() => strokes.count()).toBe(10);
  await expectAccessible(page);
});

it('draws permutations of the chosen sequence’s path, which a link repeats', async () => {
  const page = await open(server, '#/sequences?n=10&d=12');
  await button(page, '1 1 1 2 2').click();
  const permutation = page.getByLabel('Permutation', { exact: true });
  const steps = await page.getByLabel('Steps of this path').textContent();
  const drawn = [];
  for (let draw = 0; draw < 4; draw++) {
    await button(page, 'Another permutation').click();
    drawn.push(await permutation.textContent());
    expect(pathOfMember(drawn.at(-1).split(' ').map(Number))).toBe(steps);
  }
  // 1,200 permutations have this path, so four equal draws would be no accident.
  expect(new Set(drawn).size).toBeGreaterThan(1);
  await shows(page.locator('dt:text("Total displacement") + dd')).toMatch(/^24 /);
  await page.reload();
  await shows(permutation).toBe(drawn.at(-1));
});

it('sorts the whole set, with shares that run up to 100% over the pages', async () => {
  const page = await open(server, '#/sequences?n=10&d=12');
  await button(page, 'P(a)').click();
  const cells = (row) => expect.poll(() => row.getByRole('cell').allTextContents());
  const rows = page.locator('tbody tr');
  // 43,200 of 182,256.
  await cells(rows.first()).toEqual(['0 1 3 2 1', '20', '2,160', '43,200', '23.7%', '23.7%']);
  await expectFocus(button(page, 'P(a)'));
  await expectAccessible(page);

  await button(page, 'Next').click();
  await expect.poll(() => rows.count()).toBe(5);
  const heaviest = [...buildingSequences(10, 12, { orderBy: 'PERMUTATION_COUNT' })];
  const firstEleven = Number(sum(heaviest.slice(0, 11).map((a) => a.permutationCount)));
  await shows(rows.first().getByRole('cell').last()).toBe(`${(firstEleven / 1822.56).toFixed(2)}%`);
  await shows(rows.last().getByRole('cell').last()).toBe('100%');

  await page.getByLabel('Height').pressSequentially('3');
  await page.keyboard.press('Enter');
  const tall = heaviest.filter(({ height }) => height === 3);
  await sizes(page).toContain(`|S(10, 12)| at height 3: ${tall.length}`);
  await expect
    .poll(() => rows.getByRole('button').allTextContents())
    .toEqual(tall.map(({ blocks }) => blocks.join(' ')));
  await shows(rows.last().getByRole('cell').last()).toBe('12.17%');
});

it('downloads the set in the order of the table', async () => {
  const page = await open(server, '#/sequences?n=11&d=12');
  await button(page, 'm(a)').click();
  const file = await download(page, button(page, 'Download all as CSV'));
  const [, ...lines] = String(file).trim().split('\n');
  const heaviest = [...buildingSequences(11, 12, { orderBy: 'PATH_COUNT' })];
  expect(lines.map((line) => line.split(',')[0])).toEqual(
    heaviest.map(({ blocks }) => blocks.join(' ')),
  );
});

it('keeps the headings that sort on one line with the others', async () => {
  const page = await open(server, '#/sequences?n=10&d=12');
  await button(page, 'P(a)').waitFor();
  const tops = await page.locator('thead th').evaluateAll((headings) =>
    headings.map((heading) => {
      const text = document.createRange();
      text.selectNodeContents(heading.querySelector('button') ?? heading);
      return text.getBoundingClientRect().top;
    }),
  );
  expect(Math.max(...tops) - Math.min(...tops)).toBeLessThan(2);
});

it('names an unknown order in a link, and drops it when List is pressed', async () => {
  const page = await open(server, '#/sequences?n=10&d=12&order=paths');
  await shows(page.getByRole('alert')).toContain('order must be one of');
  await button(page, 'List').click();
  await expect.poll(() => page.locator('tbody tr').count()).toBe(10);
});
