import { expect, it } from 'vitest';
import { mallows, rankings } from '../../src/index.js';
import {
  button,
  cutLabels,
  download,
  expectAccessible,
  open,
  openReadingOptions,
  refuseOperations,
  shows,
} from '../support/browser.js';
import { startServer } from '../support/server.js';

const server = await startServer();
const showsFigure = (within, name, text) =>
  shows(within.locator(`.results > div:has(dt:text-is("${name}")) strong`)).toBe(text);
const showsRows = (page, part) =>
  expect.poll(
    () =>
      page
        .locator(`${part} tbody tr[aria-rowindex]`)
        .evaluateAll((rows) => rows.map((row) => [...row.cells].map((c) => c.textContent).join())),
    { timeout: 20_000 },
  );
const give = (page, name, text) =>
  page
    .locator('input[type=file]')
    .first()
    .setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });

// Each item's median rank is another, so the medians are the one optimum: 0 + 2 + 2 away.
it('gives three judges their finding, consensus, tests, theta and table', async () => {
  const page = await open(server, '#/rankings');
  await page
    .getByLabel('First list')
    .pressSequentially('Wine,A,B,C\nz,3,3,4\n=x,1,2,1\ny,2,1,2\nw,4,4,3');
  await button(page, 'Analyse').click();
  const local = rankings({
    scores: [
      [3, 1, 2, 4],
      [3, 2, 1, 4],
      [4, 1, 2, 3],
    ],
  });
  const finding = `The 3 judges agree more than by chance: Kendall's W = 0.822, p = ${local.agreement().pValue} (9,999 shuffles).`;
  await shows(page.locator('.finding')).toBe(finding);
  await showsFigure(page, 'Total distance', '4');
  await showsFigure(page, 'Unique', 'Yes');
  await showsRows(page, '.ordering').toEqual([
    '=x,1,1 to 2,1.33,2,3',
    'y,2,1 to 2,1.67,1,3',
    'z,3,3 to 4,3.33,0,3',
    'w,4,3 to 4,3.67,0,3',
  ]);
  await showsRows(page, '.furthest').toEqual(['B,2', 'C,2', 'A,0']);
  // Of the 24 orders, 1 has distance 0, 3 have 2, and 7 have 4. The mean distance is 5.
  await page.getByLabel('reference judge').selectOption('B');
  await showsRows(page, '.against').toEqual(['A,2,0.600,0.1667,exact', 'C,4,0.200,0.4583,exact']);

  const csv = await download(page, page.getByRole('link', { name: 'Download CSV' }));
  expect(String(csv)).toMatch(/\n1,"?'=x"?,1,2/);

  await shows(page.locator('.ordering small')).toContain('With fewer than 5 judges');

  const { theta, interval } = local.concentration();
  const [value, low, high] = [theta, interval.low, interval.high].map((x) =>
    Number(x.toPrecision(3)),
  );
  await showsFigure(page.locator('.theta'), '95% interval', `${low} to ${high}`);
  await shows(page.locator('blockquote')).toContain(finding);
  await shows(page.locator('blockquote')).toContain(
    `theta is ${value} (95% interval ${low} to ${high})`,
  );
  await button(page, 'See what this theta means').click();
  await showsFigure(
    page,
    'Expected distance',
    mallows({ n: 4, theta: value }).expectedDistance.toFixed(2),
  );
  await showsFigure(page, 'By chance', '5');
  await page.getByText('This draw is at distance').waitFor();
  await expectAccessible(page);

  await page.getByLabel('Top').pressSequentially('2');
  expect(await page.locator('.ordering, .furthest').count()).toBe(0);
  await page.keyboard.press('Enter');
  await shows(page.locator('blockquote')).toContain('the top 2 of 4 items is =x > y (total');
  await openReadingOptions(page);
  await page.getByRole('checkbox', { name: 'Every judge' }).check();
  await shows(page.locator('blockquote')).toContain('is w > z (total');
  await page.getByRole('checkbox', { name: 'Every judge' }).uncheck();
  await shows(page.locator('blockquote')).toContain('is =x > y (total');

  await page.getByLabel('Columns', { exact: true }).pressSequentially('B, C');
  await page.keyboard.press('Enter');
  await showsFigure(page, 'Distance', '4');
});

it('merges more voters than a request holds, and keeps the consensus without the rest', async () => {
  const page = await open(
    server,
    '#/rankings?layout=orderings-in-rows&header=NO&missing=NEXT_RANK',
  );
  await refuseOperations(page, 'PlaceIntervals');
  await give(page, 'votes.csv', 'p,q,r\n'.repeat(40_000) + 'q\n'.repeat(20_000));
  await showsFigure(page, 'Judges', '60,000');
  await showsFigure(page, 'Total distance', '60,000');
  await showsRows(page, '.ordering').toEqual([
    'p,1,1.50,40,000,40,000',
    'q,2,1.67,20,000,60,000',
    'r,3,2.83,0,40,000',
  ]);
  await shows(page.getByRole('alert')).toContain('Too long to wait for.');
  await shows(page.locator('.finding')).toContain('The 60,000 judges agree more than by chance');
  await button(page, 'Estimate theta').click();
  await page.getByText('simulated panels with the same ties').waitFor({ timeout: 60_000 });
});

it.each([
  ['first=p%0Aq%0Ar', 'of 1 judge on 3 items is p > q > r (total distance 0;'],
  [
    'first=p+q+r&second=r+q+p&weights=1,2.5',
    '2 weighted judges on 3 items is r > q > p (total distance 4;',
  ],
  [
    'first=Item,A,B,C%0Ap,1,,1%0Aq,2,1,3%0Ar,3,2,2&missing=DROP_ITEMS',
    '2 items is q > r (total distance 2;',
  ],
])('finds the consensus of %s', async (query, words) => {
  await shows((await open(server, `#/footrule?${query}`)).locator('blockquote')).toContain(words);
});

it('says that random judges do not agree, above their ordering', async () => {
  const page = await open(server, '#/rankings?first=Item,A,B,C%0Ap,1,3,2%0Aq,2,1,3%0Ar,3,2,1');
  await shows(page.locator('.finding')).toContain('agree no more than by chance');
  const [finding, ordering] = await Promise.all(
    ['.finding', '.ordering'].map((part) => page.locator(part).boundingBox()),
  );
  expect(finding.y).toBeLessThan(ordering.y);
  await showsFigure(page.locator('.theta'), 'Theta', '0');
});

it('shows a window on many items, whose intervals wait for a click', async () => {
  const page = await open(server, '#/rankings');
  const rows = Array.from({ length: 160 }, (_, i) => `item ${i},${i + 1},${i + 1},${i + 1}`);
  await give(page, 'same.csv', `Item,A,B,C\n${rows.join('\n')}`);
  await showsRows(page, '.ordering').toContain('item 0,1,1.00,3,3');
  expect(await page.locator('.ordering tr').count()).toBeLessThan(50);
  await button(page, 'Add place intervals').click();
  await showsRows(page, '.ordering').toContain('item 0,1,1,1.00,3,3');
});

// Two items are swapped with probability 1/(1 + exp(2·theta)), and then are 2 away.
it('explains an alpha, and refuses a decimal comma', async () => {
  const page = await open(server, '#/rankings?n=2&parameter=alpha&value=1');
  await showsFigure(page, 'Expected distance', (2 / (1 + Math.E)).toFixed(2));
  await page.getByLabel('Value').press('End');
  await page.keyboard.type(',5');
  expect(await page.locator('.results').count()).toBe(0);
  await page.keyboard.press('Enter');
  await shows(page.getByRole('alert')).toContain('alpha must be a number');
});

it('asks before it shows a result for scores, with a preview of each choice', async () => {
  const page = await open(server, '#/rankings');
  await page
    .getByLabel('First list')
    .pressSequentially('Model,A,B,C\nx,91,88,79\ny,85,80,71\nz,70,82,60\nw,52,49,40');
  await button(page, 'Analyse').click();
  await page.getByRole('button', { name: /^3 judges \(A, B, C\)/ }).click();
  const highest = page.locator('.ask li', { hasText: 'highest is best' });
  await shows(highest.locator('tbody tr').first()).toBe('x111');
  expect(await page.locator('.finding').count()).toBe(0);
  await expectAccessible(page);
  await highest.getByRole('button').click();
  await shows(page.locator('.ordering tbody tr[aria-rowindex]').first()).toMatch(/^x1/);
});

it.each([1280, 360])('gives the heat map a key and telling names at %i pixels', async (width) => {
  const towns = ['Leeds', 'York', 'Hull'];
  const rows = towns.map(
    (town, i) => `University of ${town} Medical School,${i + 1},${i + 1},${i + 1}`,
  );
  const first = ['School,A,B,C', ...rows, 'WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW,4,4,4'].join(
    '\n',
  );
  const page = await open(server, `#/rankings?${new URLSearchParams({ first })}`, {
    viewport: { width, height: 800 },
  });
  const map = page.getByRole('img', { name: 'heat map' });
  await shows(map.locator('svg').first()).toMatch(/0%.*100%share of the judges/);
  const labels = await map.locator('[aria-label="y-axis tick label"] text').allTextContents();
  expect(labels.slice(0, 3)).toEqual(towns.map((town) => expect.stringContaining(town)));
  expect(await cutLabels(map)).toEqual([]);
});
